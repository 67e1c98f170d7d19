import { ComputeError, InputError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";
import { spinCounts } from "../geometry/molecule";
import type { SystemIntegrals } from "../integrals/system-integrals";
import { noSymmetry } from "../orbital-set";
import { finalOrbitals } from "./final-orbitals";
import { atomicDensity, canStartFrom, carriedDensities } from "./guess";
import { type Determinant, HartreeFock, type ScfState } from "./hartree-fock";
import { Iterations } from "./iterations";
import type { MeanField, ScfMethod, Stability } from "./mean-field";
import { iterateNewton } from "./newton";
import { SCF_DEFAULTS, type ScfOptions } from "./options";
import { DEPENDENCE_THRESHOLD, orbitalSpace } from "./orbital-space";
import { aufbau, iterateRoothaan } from "./roothaan";
import { Rotations } from "./rotations";
import { findInstability, type Mode } from "./stability";

const MOST_DESCENTS = 10;

/** The guess only has to order the orbitals. */
const GUESS_THRESHOLD = 1e-8;

function setUp(integrals: SystemIntegrals, options: ScfOptions, monitor: Monitor): HartreeFock {
  const spins = spinCounts(integrals.system.molecule);
  const restricted: ScfMethod = spins.alpha === spins.beta ? "rhf" : "rohf";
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
  if (orbitals < functions) {
    monitor.warn({
      code: "linear-dependence",
      message:
        `The basis is nearly linearly dependent here: ${counted(functions - orbitals, "combination")} of its ${functions} ` +
        `functions, with overlap eigenvalues below ${DEPENDENCE_THRESHOLD.toExponential(0)}, had to be dropped. ` +
        "The energy may jump between nearby geometries; a basis with fewer diffuse functions avoids that.",
      at: { stage: "basis" },
    });
  }
  return new HartreeFock(integrals, options.unrestricted ? "uhf" : restricted, spins, space);
}

function firstDeterminant(problem: HartreeFock, nearby?: MeanField): Determinant {
  const atomic = nearby ? undefined : atomicDensity(problem);
  const densities = nearby ? carriedDensities(problem, nearby) : problem.channels.map(() => atomic!);
  return aufbau(problem, problem.focks(densities, GUESS_THRESHOLD));
}

/** Goes downhill along a mode, to a state that is lower and from which Newton's method cannot come back. */
function descend(problem: HartreeFock, state: ScfState, rotations: Rotations, mode: Mode): [HartreeFock, ScfState] {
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

function warnOfSaddle(problem: HartreeFock, { curvature, irrep }: Mode, monitor: Monitor): void {
  const { group } = problem.space.symmetry;
  const kind =
    irrep === 0 ? "a lower one exists" : `a lower one exists that breaks the ${group} symmetry of the orbitals`;
  monitor.warn({
    code: "scf-unstable",
    message:
      `This ${problem.method.toUpperCase()} solution is unstable (a saddle point, curvature ${curvature.toPrecision(2)}): ` +
      `${kind}. Set stability = follow to go to it, or stability = off to keep this one.`,
    fixes: [
      { title: "Follow the instability to the lower solution", settings: { stability: "follow" } },
      { title: "Keep this solution", settings: { stability: "off" } },
    ],
  });
}

/** Hartree-Fock for the molecule's charge and multiplicity. Throws a ComputeError unless it converges. */
export function solveScf(integrals: SystemIntegrals, settings: Partial<ScfOptions>, monitor: Monitor): MeanField {
  const options = { ...SCF_DEFAULTS, ...settings };
  let problem = setUp(integrals, options, monitor);
  monitor.progress({ message: "Two-electron integrals" });
  monitor.log(`Two-electron integrals: ${integrals.description}`);
  const nearby = options.nearby && canStartFrom(problem, options.nearby) ? options.nearby : undefined;

  const iterations = new Iterations(options, monitor);
  const first = iterateRoothaan(problem, firstDeterminant(problem, nearby), options.levelShift, iterations);
  let state = problem.canonical(first.converged ? first.state : iterateNewton(problem, first.state, iterations));

  let stability: Stability = "unchecked";
  for (let descents = 0; options.stability !== "off"; descents++) {
    const rotations = new Rotations(problem, state, "all");
    const mode = findInstability(rotations, monitor);
    stability = mode ? "unstable" : "stable";
    if (!mode) break;
    if (options.stability === "warn") {
      warnOfSaddle(problem, mode, monitor);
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
