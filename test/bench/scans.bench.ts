// A scan at ten times its size, and from its checkpoints: in whole processes, and in the editor's background process.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { startEditor } from "../lsp/runs/client";
import { HYDROGEN } from "../runner/samples";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import type { BenchOptions, Row } from "./row";

const scanOf = (points: number) =>
  `scan r = 0.7 to 1.7 step (1 / ${points - 1})\n${HYDROGEN}basis sto-3g\nansatz uccsd`;

async function inTerminal(cwd: string) {
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, "test", "bench", "peak-memory.cjs"))}` };
  const start = performance.now();
  const { status, stderr } = await molgate(["run", "scan.qchem", "--json", "--cache-dir", "store"], { cwd, env });
  const peaks = [...stderr.matchAll(/^peak=(.*)$/gm)].map(([, megabytes]) => Number(megabytes));
  assert.deepEqual([status, peaks.length], [0, 1], stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: peaks[0] };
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
  const [short, long] = [100, 1000].map((points) => temporaryFolder({ "scan.qchem": scanOf(points) }));
  const [few, many, again] = [await inTerminal(short), await inTerminal(long), await inTerminal(long)];
  const work = "H2 VQE scan, 1,000 points";
  const memory = { peer: "100 points", unit: "MB", target: 1.03, note: "3% is allowed for noise" };
  yield { work, peer: "100 points", ours: many.seconds, theirs: few.seconds, unit: "s", target: 10 };
  yield { work: `${work}, peak memory`, ours: many.megabytes, theirs: few.megabytes, ...memory };
  yield { work: `${work}, from checkpoints`, peer: "first run", ours: again.seconds, theirs: many.seconds, unit: "s" };
  if (process.platform !== "linux") return;
  const [ours, theirs] = [
    await backgroundMegabytes(scanOf(1000), threads),
    await backgroundMegabytes(scanOf(100), threads),
  ];
  yield { work: `${work}, peak memory of the editor's background process`, ours, theirs, ...memory };
}
