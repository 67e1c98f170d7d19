// One timed CASCI or CASSCF job in a process of its own, so that its peak memory is its own.
import { hamiltonianOf } from "../../server/src/chemistry/active-space/build";
import { partitionOf, windowOf } from "../../server/src/chemistry/active-space/partition";
import { casscf } from "../../server/src/chemistry/casscf/casscf";
import { solveCasci } from "../../server/src/chemistry/ci/casci";
import { integralsOf } from "../../server/src/chemistry/integrals/system-integrals";
import { fromMeanField } from "../../server/src/chemistry/orbitals/starting-point";
import { solveScf } from "../../server/src/chemistry/scf/solve";
import { range } from "../../server/src/numerics/matrix";
import { setThreadCount } from "../../server/src/numerics/runtime/thread-pool";
import { systemOf } from "../chemistry/scf/systems";
import { recordingMonitor } from "../support/monitor";
import { peakMegabytes } from "./peak-memory.cjs";

const job = JSON.parse(process.argv[2]);
setThreadCount(job.threads);
const [memory, monitor] = [3e9, recordingMonitor()];
const meanField = solveScf(integralsOf(systemOf(job), memory), { stability: "off", symmetry: job.symmetry }, monitor);
const start = fromMeanField(meanField, memory);
const active = windowOf({ ...start, orbitals: start.orbitals.energies.length }, job.electrons, job.orbitals);

function timed() {
  const started = performance.now();
  const options = { states: 1, maxIterations: 100, stability: job.stability, monitor };
  const energy = job.optimize
    ? casscf(start, partitionOf(start, active), options).casscf.energies[0]
    : solveCasci(hamiltonianOf(start, active))[0].energy;
  return { seconds: (performance.now() - started) / 1000, energy };
}

const [best] = range(0, job.repeats)
  .map(timed)
  .sort((a, b) => a.seconds - b.seconds);
console.log(JSON.stringify({ ...best, megabytes: peakMegabytes() }));
