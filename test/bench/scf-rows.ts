import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { assertClose } from "../support/assertions";
import { type BenchOptions, fastestPeer, type Row, runPeer } from "./row";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

export const BENZENE = [0, 1, 2, 3, 4, 5]
  .flatMap((k) =>
    Object.entries({ C: 1.396, H: 2.479 }).map(
      ([element, r]) => `${element} ${r * Math.cos((k * Math.PI) / 3)} ${r * Math.sin((k * Math.PI) / 3)} 0`,
    ),
  )
  .join("; ");

const COMMON = { tolerance: 1e-7, repeats: 1, memoryMegabytes: 3000 };

export function runOurs(job: object, { threads }: BenchOptions) {
  const input = JSON.stringify({ ...COMMON, threads, ...job });
  return JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", beside("scf-job.ts"), input], { encoding: "utf8" }),
  );
}

/** PySCF gets memory enough to hold all its integrals. Neither side runs a stability analysis unless the job says so. */
export function againstPyscf(work: string, job: object, target: number, options: BenchOptions): Row {
  const ours = runOurs(job, options);
  const theirs = ("repeats" in job ? fastestPeer : runPeer)(
    beside("peers/pyscf_scf.py"),
    { ...COMMON, ...job, memoryMegabytes: 12000 },
    options,
  );
  assertClose(ours.energy, theirs.energy, 1e-7, work);
  const note = `${ours.functions} functions; peak ${ours.megabytes.toFixed(0)} MB against ${theirs.megabytes.toFixed(0)} MB`;
  return { work, peer: "PySCF", ours: ours.seconds, theirs: theirs.seconds, unit: "s", target, note };
}
