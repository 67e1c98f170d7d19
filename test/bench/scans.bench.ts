// A scan at ten times its size, and from its checkpoints: in whole processes, and in the editor's background process.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { startEditor } from "../lsp/runs/client";
import { HYDROGEN } from "../runner/samples";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import type { BenchOptions, Row } from "./row";
import { peakIn, PRINT_PEAK } from "./workflows-process";

const WORKFLOWS = {
  H2: `${HYDROGEN}basis sto-3g\nansatz uccsd`,
  "Water (4,4)": `molecule { atoms { O 0 0 0; H 0 0 (0.7 + r / 4); H 0.93 0 -0.24 } }
    basis 6-31g\nactive_space cas { electrons = 4, orbitals = 4 }\nansatz uccsd`,
};

const scanOf = (workflow: string, points: number) => `scan r = 0.7 to 1.7 step (1 / ${points - 1})\n${workflow}`;

async function inTerminal(cwd: string) {
  const start = performance.now();
  const { status, stderr } = await molgate(["run", "scan.qchem", "--json", "--cache-dir", "store"], {
    cwd,
    env: PRINT_PEAK,
  });
  assert.equal(status, 0, stderr);
  // Lanes would have peaks of their own.
  assert.equal(stderr.match(/^peak=/gm)?.length, 1, stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: peakIn(stderr) };
}

/** Linux only. */
async function backgroundMegabytes(text: string, threads: number) {
  const editor = await startEditor({ threads });
  const run = await editor.run(await editor.open("scan.qchem", text));
  assert.equal((await run.event("finished")).status, "done");
  const status = readFileSync(`/proc/${editor.backgroundPids()[0]}/status`, "utf8");
  editor.close();
  return (1024 * Number(/VmHWM:\s*(\d+)/.exec(status)![1])) / 1e6;
}

export default async function* ({ threads }: BenchOptions): AsyncGenerator<Row> {
  const memory = { peer: "100 points", unit: "MB", target: 1 };
  for (const [name, workflow] of Object.entries(WORKFLOWS)) {
    const [short, long] = [100, 1000].map((points) => temporaryFolder({ "scan.qchem": scanOf(workflow, points) }));
    const [few, many, again] = [await inTerminal(short), await inTerminal(long), await inTerminal(long)];
    const work = `${name} VQE scan, 1,000 points`;
    yield { work, peer: "100 points", ours: many.seconds, theirs: few.seconds, unit: "s", target: 10 };
    yield { work: `${work}, peak memory`, ours: many.megabytes, theirs: few.megabytes, ...memory };
    yield {
      work: `${work}, from checkpoints`,
      peer: "first run",
      ours: again.seconds,
      theirs: many.seconds,
      unit: "s",
    };
    if (process.platform !== "linux") continue;
    const ours = await backgroundMegabytes(scanOf(workflow, 1000), threads);
    const theirs = await backgroundMegabytes(scanOf(workflow, 100), threads);
    yield { work: `${work}, peak memory of the editor's background process`, ours, theirs, ...memory };
  }
}
