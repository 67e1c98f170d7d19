import { runPython } from "../support/outside-tools";

export interface Row {
  work: string;
  /** The peer's name, or what the figure is held against. */
  peer: string;
  ours: number;
  theirs: number;
  unit: string;
  /** The most that ours / theirs may be. */
  target?: number;
  note?: string;
}

export interface BenchOptions {
  threads: number;
}

/** OpenMP and OpenBLAS each keep threads that spin while the other works, which can double a peer's time. Two cures: */
const THREADS_SLEEP = { OMP_WAIT_POLICY: "passive", OPENBLAS_THREAD_TIMEOUT: "4" };
const SERIAL_BLAS = { OPENBLAS_NUM_THREADS: "1" };

/** Runs a Python peer on the same number of threads, without the settings that slow its OpenBLAS. */
export function runPeer(
  script: string,
  input: unknown,
  { threads }: BenchOptions,
  environment = "peers",
  cure: object = THREADS_SLEEP,
) {
  const env = { ...process.env, OMP_NUM_THREADS: String(threads), RAYON_NUM_THREADS: String(threads), ...cure };
  for (const name of ["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"]) delete env[name];
  return runPython(script, input, environment, env);
}

/** The answer with the fewer `seconds`, of one under each cure. */
export function fastestPeer(script: string, input: unknown, options: BenchOptions) {
  const answers = [THREADS_SLEEP, SERIAL_BLAS].map((cure) => runPeer(script, input, options, "peers", cure));
  return answers.sort((a, b) => a.seconds - b.seconds)[0];
}

/** The fastest of three runs on one thread, and of three on two. They alternate, so that a slow spell hits both. */
export async function bestOnOneAndTwoThreads<Run extends { seconds: number }>(
  run: (threads: number) => Run | Promise<Run>,
) {
  const runs: Run[][] = [[], []];
  for (const threads of [1, 2, 1, 2, 1, 2]) runs[threads - 1].push(await run(threads));
  return runs.map((each) => each.sort((a, b) => a.seconds - b.seconds)[0]);
}
