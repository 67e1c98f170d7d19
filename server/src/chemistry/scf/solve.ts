import { dot } from "../../numerics/matrix";
import { ComputeError, InputError } from "../../support/errors";
import { type Monitor, warningsOnly } from "../../support/monitor";
import { counted } from "../../support/quantities";
import { spinCounts } from "../geometry/molecule";
import type { SystemIntegrals } from "../integrals/system-integrals";
import { noSymmetry } from "../orbital-set";
import { finalOrbitals } from "./final-orbitals";
import { atomicDensity, canStartFrom, carriedDensities } from "./guess";
import { type Determinant, HartreeFock, type MolecularScf, type ScfState } from "./hartree-fock";
import { Iterations } from "./iterations";
import { type MeanField, scfMethod, type Stability } from "./mean-field";
import { iterateNewton } from "./newton";
import { SCF_DEFAULTS, type ScfOptions } from "./options";
import { orbitalSpace } from "./orbital-space";
import { aufbau, iterateRoothaan } from "./roothaan";
import { Rotations } from "./rotations";
import { densityOf } from "./spin-orbitals";
import { findInstability, type Mode } from "./stability";
import { crossingWarning, dependenceWarning, saddleWarning } from "./warnings";

const MOST_DESCENTS = 10;

/** The guess only has to order the orbitals. */
const GUESS_THRESHOLD = 1e-8;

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

function firstDeterminant(problem: MolecularScf, nearby?: MeanField): Determinant {
  const atomic = nearby ? undefined : atomicDensity(problem);
  const densities = nearby ? carriedDensities(problem, nearby) : problem.channels.map(() => atomic!);
  return aufbau(problem, problem.focks(densities, GUESS_THRESHOLD));
}

/** Goes downhill along a mode, to a state that is lower and from which Newton's method cannot come back. */
function descend(problem: MolecularScf, state: ScfState, rotations: Rotations, mode: Mode): [MolecularScf, ScfState] {
  const symmetry = noSymmetry(problem.space.vectors.columns);
  const keepsSymmetry = mode.irrep === 0;
  const next = keepsSymmetry
    ? problem
    : new HartreeFock(problem.integrals, problem.method, problem.spins, { ...problem.space, symmetry });
  const along = (distance: number): ScfState => {
    const determinant = rotations.rotated(mode.angles.map((angle) => distance * angle));
    return next.evaluate(
      keepsSymmetry ? determinant : determinant.map((set) => ({ ...set, irreps: symmetry.irreps })),
      state,
    );
  };
  let lowest = along(1);
  for (let distance = 0.5; distance > 0.01; distance /= 2) {
    const trial = along(distance);
    if (trial.energy > lowest.energy && lowest.energy < state.energy) break;
    lowest = trial;
  }
  return [next, lowest];
}

function converge(problem: MolecularScf, start: Determinant, options: ScfOptions, iterations: Iterations): ScfState {
  const { state, converged } = iterateRoothaan(problem, start, options.levelShift, iterations);
  return problem.canonical(converged ? state : iterateNewton(problem, state, iterations));
}

/**
 * How far below a carried solution a fresh start ends. Past a crossing the carried one can still be a minimum, so its
 * stability does not tell.
 */
function gapToFreshStart(problem: MolecularScf, carried: ScfState, options: ScfOptions, monitor: Monitor): number {
  const start = firstDeterminant(problem);
  const electronsMoved = problem.channels.map(
    ({ set, count }, c) => count - dot(densityOf(start[set].coefficients, count).data, carried.densities[c].data),
  );
  if (Math.max(...electronsMoved) < 0.5) return 0;
  const iterations = new Iterations({ ...options, tolerance: 1e-4 }, warningsOnly(monitor));
  try {
    converge(problem, start, options, iterations);
  } catch (error) {
    // A start that does not converge still proves the point if it got lower.
    if (!(error instanceof ComputeError)) throw error;
  }
  return carried.energy - iterations.lowestEnergy;
}

/** Hartree-Fock for the molecule's charge and multiplicity. Throws a ComputeError unless it converges. */
export function solveScf(integrals: SystemIntegrals, settings: Partial<ScfOptions>, monitor: Monitor): MeanField {
  const options = { ...SCF_DEFAULTS, ...settings };
  let problem = setUp(integrals, options, monitor);
  monitor.progress({ message: "Two-electron integrals" });
  monitor.log(`Two-electron integrals: ${integrals.description}`);
  const nearby =
    options.nearby && canStartFrom(integrals.system, problem.method, options.nearby) ? options.nearby : undefined;

  const iterations = new Iterations(options, monitor);
  const symmetric = problem;
  let state = converge(problem, firstDeterminant(problem, nearby), options, iterations);

  let stability: Stability = "unchecked";
  for (let descents = 0; options.stability !== "off"; descents++) {
    const rotations = new Rotations(problem, state, "all");
    const mode = findInstability(rotations, monitor);
    stability = mode ? "unstable" : "stable";
    if (!mode) break;
    if (options.stability === "warn") {
      monitor.warn(saddleWarning(problem.method, mode.irrep === 0 ? undefined : problem.space.symmetry.group));
      break;
    }
    if (descents === MOST_DESCENTS) {
      const message = `The SCF is still unstable after ${MOST_DESCENTS} descents. Try another multiplicity, or stability = warn.`;
      throw new ComputeError({ code: "scf-not-converged", message });
    }
    monitor.log(`Following an instability from ${state.energy.toFixed(8)}`);
    [problem, state] = descend(problem, state, rotations, mode);
    state = iterateNewton(problem, state, iterations);
  }

  const gap = nearby ? gapToFreshStart(symmetric, state, options, monitor) : 0;
  if (gap > 1e-5) monitor.warn(crossingWarning("an SCF", gap));

  const { system } = integrals;
  const { method } = problem;
  return {
    system,
    method,
    energy: state.energy,
    iterations: iterations.count,
    stability,
    ...finalOrbitals(problem, state, nearby),
  };
}
