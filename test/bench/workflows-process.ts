// Workflows in a process of their own, and rows that hold Molgate against the fastest of several peers.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/project";
import { setUpPython } from "../../scripts/lib/python";
import { molgate } from "../support/command-line";
import { temporaryFolder } from "../support/folders";
import { type BenchOptions, type Row, runPeer } from "./row";

export interface PeerTime {
  name: string;
  seconds: number;
  /** It had not finished by then. */
  stopped?: boolean;
}

/** Makes a Node process print its peak memory, for `peakIn`. */
export const PRINT_PEAK = {
  NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, "test", "bench", "peak-memory.cjs"))}`,
};

export function peakIn(stderr: string) {
  return Math.max(...[...stderr.matchAll(/peak=([\d.]+)/g)].map((match) => Number(match[1])));
}

export function hydrogenChain(atoms: number) {
  const rows = Array.from({ length: atoms }, (_, index) => `H 0 0 ${index}`);
  return `molecule { atoms { ${rows.join("; ")} } }\nbasis sto-3g\n`;
}

/** The shortest of some runs, so that neither side pays for a cold disk. */
export async function timed<Result>(runs: number, work: () => Result | Promise<Result>) {
  const timings = [];
  for (let attempt = 0; attempt < runs; attempt++) {
    const start = performance.now();
    timings.push({ result: await work(), seconds: (performance.now() - start) / 1000 });
  }
  return timings.sort((a, b) => a.seconds - b.seconds)[0];
}

/** The first point, the time and the peak memory of `molgate run` without checkpoints. */
export async function ownProcess(text: string, { threads }: BenchOptions, runs = 3, files = {}) {
  const file = join(temporaryFolder({ ...files, "job.qchem": text }), "job.qchem");
  const args = ["run", file, "--json", "--no-cache", "--threads", String(threads)];
  const { result, seconds } = await timed(runs, () => molgate(args, { env: PRINT_PEAK }));
  assert.equal(result.status, 0, result.stdout);
  return { point: result.json().points[0], seconds, megabytes: peakIn(result.stderr) };
}

/** Runs a script of peers/ in its own Python environment, which is installed first. */
export function askPeer(script: string, environment: string, input: object, options: BenchOptions) {
  assert.ok(setUpPython(environment), `The Python environment "${environment}" could not be installed.`);
  return runPeer(join(ROOT, "test", "bench", "peers", script), input, options, environment);
}

export function againstFastest(
  work: string,
  ours: { seconds: number; megabytes: number },
  peers: readonly PeerTime[],
  target: number,
  remark?: string,
): Row {
  const [fastest] = peers.toSorted((a, b) => a.seconds - b.seconds);
  assert.ok(!fastest.stopped, `${fastest.name} was stopped before another peer had finished.`);
  const times = peers.map(
    ({ name, seconds, stopped }) => `${name} ${stopped ? "over " : ""}${Number(seconds.toPrecision(3))} s`,
  );
  const note = [times.join(", "), `our peak ${ours.megabytes.toFixed(0)} MB`, remark].filter(Boolean).join("; ");
  return { work, peer: fastest.name, ours: ours.seconds, theirs: fastest.seconds, unit: "s", target, note };
}
