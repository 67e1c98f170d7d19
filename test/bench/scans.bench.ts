// A scan at ten times its size, from its checkpoints, and on all threads against one. Whole processes.
import { spawnSync } from "node:child_process";
import { HYDROGEN } from "../runner/samples";
import { CLI } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import type { BenchOptions, Row } from "./row";

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function scanOf(molecule: string, points: number) {
  return temporaryFolder({
    "scan.qchem": `scan r = 0.7 to 1.7 step (1 / ${points - 1})\n${molecule}basis sto-3g\nansatz uccsd`,
  });
}

function measure(cwd: string, threads: number) {
  const args = ["--import", PRINT_PEAK, CLI, "run", "scan.qchem", "--cache-dir", "store", "--threads", String(threads)];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1000 };
}

export default function* ({ threads }: BenchOptions): Generator<Row> {
  const folder = scanOf(HYDROGEN, 1000);
  const [few, many, again] = [scanOf(HYDROGEN, 100), folder, folder].map((cwd) => measure(cwd, 1));
  const work = "H2 VQE scan, 1,000 points";
  yield { work, peer: "100 points", ours: many.seconds, theirs: few.seconds, unit: "s", target: 10 };
  yield {
    work: `${work}, peak memory`,
    peer: "100 points",
    ours: many.megabytes,
    theirs: few.megabytes,
    unit: "MB",
    target: 1.2,
  };
  yield { work: `${work}, from checkpoints`, peer: "first run", ours: again.seconds, theirs: many.seconds, unit: "s" };
  const [one, all] = [1, threads].map((count) => measure(scanOf("molecule { build = chain(H, 10, r) }\n", 120), count));
  yield {
    work: `H10 VQE scan, 120 points, ${threads} threads`,
    peer: "one thread",
    ours: all.seconds,
    theirs: one.seconds,
    unit: "s",
  };
}
