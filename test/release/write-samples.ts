// npx tsx test/release/write-samples.ts, after a build: writes samples/VERSION. Run it once, as a version is released.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { checkWorkflow } from "../../server/src/runner/check";
import { engineVersion } from "../../server/src/runner/checkpoints/keys";
import { pointJob, scanAxes } from "../../server/src/runner/plan";
import { JobFolder, jobsFolder } from "../../server/src/runner/slurm/job-folder";
import { runTask } from "../../server/src/runner/slurm/task";
import { molgateVersion } from "../../server/src/runner/version";
import { startEditor } from "../lsp/runs/client";
import { CHAIN, H2, H2_VQE, HYDROGEN } from "../runner/samples";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { packFolder, shownAt, uriOf } from "./stores";
import { publicSurface } from "./surface";

const SCAN = `scan r = [0.7414, 1.1]\n${HYDROGEN}basis sto-3g\nansatz uccsd\n`;
const H4 = `let r = 1\n${CHAIN}basis sto-3g\n`;
const DIMER = "molecule { atoms { H 0 0 0; H 0 0 0.74; H 3 0 0; H 3 0 0.74 } }\nbasis sto-3g\n";

/** Between them, they store every kind of product. Two need the Python workers. */
const WORKFLOWS = {
  scan: SCAN,
  mitigated: `${H2_VQE}mapping parity { taper = spin }\ncompile { level = 3, coupling = line }
    backend density_matrix { depolarizing_2q = 0.01, readout_error = 0.01, shots = 4000 }\nmitigation { methods = [readout, zne] }`,
  casscf: `${H4}orbitals mp2_natural\nactive_space cas { electrons = 2, orbitals = 2, optimize = true }
    classical { methods = [casci, sci, mp2, ccsd, ac0], states = 2 }\nansatz sparse_ci\nbackend sampler { shots = 1000 }`,
  unrestricted: `molecule { build = chain(H, 3, 1) }\nbasis sto-3g\nscf uhf\nenvironment point_charges { charges = [[0.5, 3, 0, 0]] }
    active_space entropy`,
  adapt: `${H2}ansatz adapt\nalgorithm qse`,
  on_backend: `${H2}mapping parity { taper = all }\nansatz hardware_efficient\nalgorithm vqe { on_backend = true }\nbackend sampler`,
  phases: `${H2}mapping parity { taper = all }\nalgorithm qpe { precision = 0.02 }`,
  resources: `${H2_VQE}algorithm resources`,
  dmet: `${H4}fragments dmet { groups = [[1, 2], [3, 4]] }`,
  fmo: `${DIMER}fragments fmo`,
  solvated: `${H2}environment cosmo { solvent = water }\nscf rks { functional = pbe }\nactive_space full`,
  crystal:
    "molecule { atoms { H 0 0 0; H 0 0 0.74 }; cell = [[3, 0, 0], [0, 3, 0], [0, 0, 3]] }\nbasis sto-3g\nansatz uccsd",
  failed: `${H4}scf rhf { max_iterations = 1 }`,
};

async function writeHistory(cacheFolder: string) {
  const editor = await startEditor({ cacheFolder });
  const shown: Record<string, unknown[]> = {};
  for (const [name, text] of Object.entries(WORKFLOWS)) {
    const { runId, event } = await editor.run(await editor.open(uriOf(name), text));
    const { status, result } = await event("finished");
    assert.equal(status, name === "failed" ? name : "done", `${name}: ${JSON.stringify(result.diagnostics)}`);
    shown[name] = await Promise.all(result.points.map((_, point) => shownAt(editor, { runId, point })));
  }
  editor.close();
  return shown;
}

/** Its first task is done, and its second has yet to start. */
async function writeJobFolder(cacheFolder: string) {
  const scope = { trusted: true, roots: [] };
  const settings = { scope, threads: 1, memoryBytes: 2e9, carry: true, logs: "none", exhibits: false } as const;
  const { workflow } = checkWorkflow(SCAN, settings);
  const batch = { settings, axes: scanAxes(workflow), pointCount: 2, pointsPerTask: 1 };
  const folder = new JobFolder(join(jobsFolder(cacheFolder), "molgate-sample"));
  for (const point of [0, 1]) folder.write(`job-${point}`, pointJob(workflow, point));
  folder.write("batch", { ...batch, engine: engineVersion() });
  await runTask(folder.path, 0);
  folder.write("batch", { ...batch, engine: "another build" });
}

const samples = join(ROOT, "test", "release", "samples", molgateVersion());
const write = (name: string, text: string) => writeFileSync(join(samples, name), text);
assert.ok(!existsSync(samples), `${samples} is what a release stored, and stays. Raise the version first.`);
mkdirSync(samples, { recursive: true });

const cacheFolder = temporaryFolder();
write("shown.json", `${JSON.stringify(await writeHistory(cacheFolder))}\n`);
await writeJobFolder(cacheFolder);
packFolder(cacheFolder, join(samples, "cache.json.gz"));

write("scan.qchem", `${SCAN}export { csv = "scan.csv" }\n`);
write("result.json", (await molgate(["run", "scan.qchem", "--json"], { cwd: samples })).stdout);
write("surface.txt", `${publicSurface().join("\n")}\n`);
