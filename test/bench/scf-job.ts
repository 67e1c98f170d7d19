// One timed Hartree-Fock or CCSD job in a process of its own, so that its peak memory is its own.
import { ccsd } from "../../server/src/chemistry/correlation/ccsd";
import { restrictedReference } from "../../server/src/chemistry/correlation/reference";
import { spinCounts } from "../../server/src/chemistry/geometry/molecule";
import { SystemIntegrals } from "../../server/src/chemistry/integrals/system-integrals";
import { solveScf } from "../../server/src/chemistry/scf/solve";
import { range } from "../../server/src/numerics/matrix";
import { setThreadCount } from "../../server/src/numerics/runtime/thread-pool";
import { systemOf } from "../chemistry/scf/systems";
import { recordingMonitor } from "../support/monitor";
import { peakMegabytes } from "./peak-memory.cjs";

const job = JSON.parse(process.argv[2]);
setThreadCount(job.threads);
const system = systemOf(job);

function timed() {
  let started = performance.now();
  using integrals = new SystemIntegrals(system, 1e6 * job.memoryMegabytes);
  const solution = solveScf(
    integrals,
    { stability: job.stability ?? "off", tolerance: job.tolerance },
    recordingMonitor(),
  );
  let { energy } = solution;
  if (job.ccsd) {
    started = performance.now();
    const { coefficients } = solution.orbitals;
    const space = { core: [], active: range(0, coefficients.columns), ...spinCounts(system.molecule) };
    energy = ccsd(restrictedReference(integrals, coefficients, space), recordingMonitor()).energy;
  }
  return { seconds: (performance.now() - started) / 1000, energy };
}

const [best] = range(0, job.repeats)
  .map(timed)
  .sort((a, b) => a.seconds - b.seconds);
console.log(JSON.stringify({ ...best, megabytes: peakMegabytes() }));
