import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { assertClose } from "../support/assertions";
import { type BenchOptions, type Row, fastestPeer } from "./row";

export const NITROGEN = { atoms: "N 0 0 0; N 0 0 1.0977", basis: "cc-pvdz", symmetry: false, repeats: 2 };

export function runCi(job: object, threads: number) {
  const script = fileURLToPath(new URL("ci-job.ts", import.meta.url));
  const args = ["--import", "tsx", script, JSON.stringify({ ...job, threads })];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export function ciAgainstPyscf(work: string, job: object, options: BenchOptions): Row {
  const ours = runCi(job, options.threads);
  const theirs = fastestPeer(fileURLToPath(new URL("peers/pyscf_ci.py", import.meta.url)), job, options);
  assertClose(ours.energy, theirs.energy, 1e-6, work);
  const note = `peak ${ours.megabytes.toFixed(0)} MB against ${theirs.megabytes.toFixed(0)} MB`;
  return { work, peer: "PySCF", ours: ours.seconds, theirs: theirs.seconds, unit: "s", target: 1, note };
}
