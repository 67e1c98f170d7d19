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

/** Runs a Python peer on the same number of threads, without the settings that slow its OpenBLAS. */
export function runPeer(script: string, input: unknown, { threads }: BenchOptions, environment = "peers") {
  const env = { ...process.env, OMP_NUM_THREADS: String(threads), RAYON_NUM_THREADS: String(threads) };
  for (const name of ["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"]) delete env[name];
  return runPython(script, input, environment, env);
}
