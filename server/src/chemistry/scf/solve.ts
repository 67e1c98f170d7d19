import { attempt, InputError } from "../../support/errors";
import { type Monitor, warningsOnly } from "../../support/monitor";
import { counted } from "../../support/quantities";
import { spinCounts } from "../geometry/molecule";
import type { SystemIntegrals } from "../integrals/system-integrals";
import { followInstabilities, type Solution } from "./descent";
import { finalOrbitals } from "./final-orbitals";
import { canStartFrom } from "./guess";
import { type Determinant, HartreeFock, type MolecularScf } from "./hartree-fock";
import { Iterations } from "./iterations";
import { type MeanField, scfMethod, type Stability } from "./mean-field";
import { iterateNewton } from "./newton";
import { SCF_DEFAULTS, type ScfOptions } from "./options";
import { orbitalSpace } from "./orbital-space";
import { iterateRoothaan } from "./roothaan";
import { Rotations } from "./rotations";
import { findInstability } from "./stability";
import { carriedStart, freshStarts, newStarts } from "./starts";
import { crossingWarning, dependenceWarning, saddleWarning, unconvergedRivalWarning } from "./warnings";

/** A rival start is converged only this far, which is enough to tell whether it ends lower by the margin, in hartree. */
const RIVAL_TOLERANCE = 1e-4;
const RIVAL_MARGIN = 1e-5;

function setUp(integrals: SystemIntegrals, options: ScfOptions, monitor: Monitor): MolecularScf {
  const spins = spinCounts(integrals.system.molecule);
  const space = orbitalSpace(integrals.system, integrals.overlap, options.symmetry);
  const { rows: functions, columns: orbitals } = space.vectors;
  if (orbitals < spins.alpha) {
    const room = `${counted(orbitals, "independent function")}, too few for ${counted(spins.alpha, "electron")} of one spin`;
    throw new InputError({
      code: "basis-too-small",
      message: `The basis has ${room}. Choose a larger one.`,
      at: { stage: "basis" },
    });
  }
  if (orbitals < functions) monitor.warn(dependenceWarning(functions, functions - orbitals));
  return new HartreeFock(integrals, scfMethod(spins, options.unrestricted), spins, space);
}

function converge(problem: MolecularScf, start: Determinant, options: ScfOptions, iterations: Iterations): Solution {
  const { state, converged } = iterateRoothaan(problem, start, options.levelShift, iterations);
  return { problem, state: problem.canonical(converged ? state : iterateNewton(problem, state, iterations)) };
}

function settle(solution: Solution, options: ScfOptions, iterations: Iterations, monitor: Monitor): Solution {
  return options.stability === "follow" ? followInstabilities(solution, iterations, monitor) : solution;
}

/** Where a start leads. One that does not converge gives no solution, but still an upper bound on the lowest energy. */
function tryRival(
  problem: MolecularScf,
  start: Determinant,
  options: ScfOptions,
  monitor: Monitor,
): { energy: number; solution?: Solution } {
  monitor.progress({ message: "Trying another start" });
  const quiet = warningsOnly(monitor);
  const iterations = new Iterations({ ...options, tolerance: RIVAL_TOLERANCE }, quiet);
  const solution = attempt(() => settle(converge(problem, start, options, iterations), options, iterations, quiet));
  if (!solution) return { energy: iterations.lowestEnergy };
  monitor.log(`Another start ends at ${solution.state.energy.toFixed(6)}`);
  return { energy: solution.state.energy, solution };
}

function stabilityOf({ problem, state }: Solution, options: ScfOptions, monitor: Monitor): Stability {
  if (options.stability !== "warn") return options.stability === "follow" ? "stable" : "unchecked";
  const mode = findInstability(new Rotations(problem, state, "all"), monitor);
  if (mode) monitor.warn(saddleWarning(problem.method, mode.irrep === 0 ? undefined : problem.space.symmetry.group));
  return mode ? "unstable" : "stable";
}

/** Hartree-Fock for the molecule's charge and multiplicity. Throws a ComputeError unless it converges. */
export function solveScf(integrals: SystemIntegrals, settings: Partial<ScfOptions>, monitor: Monitor): MeanField {
  const options = { ...SCF_DEFAULTS, ...settings };
  const problem = setUp(integrals, options, monitor);
  const { system } = integrals;
  const { method } = problem;
  monitor.progress({ message: "Two-electron integrals" });
  monitor.log(`Two-electron integrals: ${integrals.description}`);
  const nearby = options.nearby && canStartFrom(system, method, options.nearby) ? options.nearby : undefined;

  const iterations = new Iterations(options, monitor);
  const [first, ...others] = [...(nearby ? [carriedStart(problem, nearby)] : []), ...freshStarts(problem)];
  let solution = settle(converge(problem, first, options, iterations), options, iterations, monitor);

  // A minimum need not be the lowest one. A scan keeps to the one that it carries, and says so.
  for (const start of others.length > 0 ? newStarts(problem, others, [first, solution.state.determinant]) : []) {
    const rival = tryRival(problem, start, options, monitor);
    const gap = solution.state.energy - rival.energy;
    if (gap < RIVAL_MARGIN) continue;
    if (nearby || !rival.solution) {
      monitor.warn(nearby ? crossingWarning("an SCF", gap) : unconvergedRivalWarning(gap));
      break;
    }
    const state = iterateNewton(rival.solution.problem, rival.solution.state, iterations);
    solution = settle({ ...rival.solution, state }, options, iterations, monitor);
  }

  return {
    system,
    method,
    energy: solution.state.energy,
    iterations: iterations.count,
    stability: stabilityOf(solution, options, monitor),
    ...finalOrbitals(solution.problem, solution.state, nearby),
  };
}
