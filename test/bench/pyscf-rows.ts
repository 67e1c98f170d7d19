// Rows that time one solver, ours in a process of its own against PySCF's.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { assertClose } from "../support/assertions";
import { type BenchOptions, bestOnOneAndTwoThreads, fastestPeer, type Row, runPeer } from "./row";

type Solver = "scf" | "ci";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

export const BENZENE = [0, 1, 2, 3, 4, 5]
  .flatMap((k) =>
    Object.entries({ C: 1.396, H: 2.479 }).map(
      ([element, r]) => `${element} ${r * Math.cos((k * Math.PI) / 3)} ${r * Math.sin((k * Math.PI) / 3)} 0`,
    ),
  )
  .join("; ");

export const NITROGEN = { atoms: "N 0 0 0; N 0 0 1.0977", basis: "cc-pvdz", symmetry: false, repeats: 3 };

const COMMON = { tolerance: 1e-7, repeats: 1, memoryMegabytes: 3000 };
const AGREEMENT = { scf: 1e-7, ci: 1e-6 };

export function runOurs(solver: Solver, job: object, { threads }: BenchOptions) {
  const args = ["--import", "tsx", beside(`${solver}-job.ts`), JSON.stringify({ ...COMMON, threads, ...job })];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" }));
}

/** PySCF gets memory enough to hold all its integrals. Neither side runs a stability analysis unless the job says so. */
export function againstPyscf(solver: Solver, work: string, job: object, target: number, options: BenchOptions): Row {
  const ours = runOurs(solver, job, options);
  const input = { ...COMMON, ...job, memoryMegabytes: 12000 };
  const theirs = ("repeats" in job ? fastestPeer : runPeer)(beside(`peers/pyscf_${solver}.py`), input, options);
  assertClose(ours.energy, theirs.energy, AGREEMENT[solver], work);
  const note = `peak ${ours.megabytes.toFixed(0)} MB against ${theirs.megabytes.toFixed(0)} MB`;
  return { work, peer: "PySCF", ours: ours.seconds, theirs: theirs.seconds, unit: "s", target, note };
}

export async function twoThreadsRow(solver: Solver, work: string, job: object): Promise<Row> {
  const [one, two] = await bestOnOneAndTwoThreads((threads) => runOurs(solver, job, { threads }));
  assertClose(two.energy, one.energy, 0, work);
  const peaks = `peak ${two.megabytes.toFixed(0)} MB against ${one.megabytes.toFixed(0)} MB`;
  const note = `${(one.seconds / two.seconds).toFixed(2)} times as fast; ${peaks}`;
  return {
    work: `${work}: two threads`,
    peer: "one thread",
    ours: two.seconds,
    theirs: one.seconds,
    unit: "s",
    target: 1 / 1.7,
    note,
  };
}

export function memoryRow(work: string, { megabytes, seconds }, limit: number): Row {
  const note = `${seconds.toPrecision(2)} s`;
  return { work: `${work}: peak memory`, peer: "limit", ours: megabytes, theirs: limit, unit: "MB", target: 1, note };
}
