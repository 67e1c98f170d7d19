// ffsim has no gradients, and one by differences takes it longer than TenCirChem's whole VQE; so that is the peer.
// OpenFermion maps faster than QDK/Chemistry 1.1 and Qiskit Nature do.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { setUpPython } from "../../scripts/lib/python";
import type { PointResult } from "../../server/src/protocol/result";
import { encodingFor } from "../../server/src/quantum/mappings/encoding";
import { qubitHamiltonian } from "../../server/src/quantum/mappings/qubit-hamiltonian";
import { oneNorm } from "../../server/src/quantum/pauli/pauli-sum";
import { assertClose } from "../support/assertions";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { run } from "../support/workflow";
import { type BenchOptions, type Row, runPeer } from "./row";

const SPACING = 1;
const REPORT_MEMORY =
  "--import=data:text/javascript,process.on('exit',()=>console.error('peak='+process.resourceUsage().maxRSS))";

const peer = (name: string) => join(ROOT, "test", "bench", "peers", name);

function chain(atoms: number) {
  const rows = Array.from({ length: atoms }, (_, index) => `H 0 0 ${SPACING * index}`);
  return `molecule { atoms { ${rows.join("; ")} } }\nbasis sto-3g\n`;
}

/** From the active space's integrals to the energy. */
function solverSeconds({ stages }: PointResult) {
  return stages
    .filter(({ name }) => ["mapping", "ansatz", "algorithm"].includes(name))
    .reduce((sum, { seconds }) => sum + seconds, 0);
}

/** As for the peer, the better of two runs in one process counts, where warming up matters. */
async function solve(atoms: number, threads: number) {
  const runs = [];
  for (let attempt = 0; attempt < (atoms < 12 ? 2 : 1); attempt++)
    runs.push((await run(`${chain(atoms)}ansatz uccsd`, { threads })).point);
  assert.ok(runs[0].energy?.converged);
  return { seconds: Math.min(...runs.map(solverSeconds)), energy: runs[0].energy.value };
}

async function peakMegabytes(atoms: number) {
  const file = join(temporaryFolder({ "chain.qchem": `${chain(atoms)}ansatz uccsd` }), "chain.qchem");
  const { stderr, json } = await molgate(["run", file, "--json", "--no-cache"], {
    env: { NODE_OPTIONS: REPORT_MEMORY },
  });
  assert.ok(json().points[0].energy?.converged);
  return Math.max(...[...stderr.matchAll(/peak=(\d+)/g)].map((match) => Number(match[1]))) / 1000;
}

async function mappingRow(options: BenchOptions): Promise<Row> {
  const { hamiltonian } = (await run(`${chain(20)}classical { methods = [mp2] }\nmapping`, options)).products().mapping;
  const start = performance.now();
  const sum = qubitHamiltonian(
    hamiltonian,
    encodingFor(hamiltonian, { scheme: "jordan_wigner", order: "blocked", taper: "none" }),
  );
  const ours = (performance.now() - start) / 1000;
  const input = {
    orbitals: hamiltonian.orbitals,
    oneBody: [...hamiltonian.oneBody.data],
    twoBody: [...hamiltonian.twoBody.data],
  };
  const theirs = runPeer(peer("openfermion_mapping.py"), input, options);
  assertClose(oneNorm(sum), theirs.oneNorm, 0.01, "one-norm");
  const [work, note] = ["Jordan-Wigner, 40 qubits (H20)", `${sum.coefficients.length} terms`];
  return { work, peer: "OpenFermion", ours, theirs: theirs.seconds, unit: "s", target: 0.5, note };
}

export default async function* measure(options: BenchOptions): AsyncGenerator<Row> {
  assert.ok(setUpPython("vqe"));
  yield await mappingRow(options);

  for (const atoms of [8, 10]) {
    const ours = await solve(atoms, options.threads);
    const theirs = runPeer(
      peer("tencirchem_vqe.py"),
      { atoms, spacing: SPACING, runs: atoms < 10 ? 2 : 1 },
      options,
      "vqe",
    );
    // The order of the excitations differs, and with it the energy.
    assertClose(ours.energy, theirs.energy, 5e-4);
    const work = `UCCSD VQE, H${atoms} (${2 * atoms} qubits)`;
    yield { work, peer: "TenCirChem", ours: ours.seconds, theirs: theirs.seconds, unit: "s", target: 0.3 };
  }
  for (const atoms of [10, 12]) {
    yield {
      work: `UCCSD VQE, H${atoms}: peak memory`,
      peer: "limit",
      ours: await peakMegabytes(atoms),
      theirs: 1000,
      unit: "MB",
      target: 1,
    };
  }
  const [one, two] = [await solve(12, 1), await solve(12, 2)];
  yield {
    work: "UCCSD VQE, H12: two threads",
    peer: "one thread",
    ours: two.seconds,
    theirs: one.seconds,
    unit: "s",
    target: 0.59,
  };
}
