// Second-order minimisation of the CASSCF energy: augmented-Hessian steps within a trust radius.
import { davidson } from "../../numerics/davidson";
import { rotationFrom } from "../../numerics/eigen";
import { addScaled, dot, norm } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import { seededRandom } from "../../numerics/random";
import { Arena } from "../../numerics/runtime/arena";
import { ComputeError } from "../../support/errors";
import { followStates } from "../ci/casci";
import { CasscfHessian } from "./hessian";
import { type CasscfPoint, type CasscfProblem, evaluate } from "./point";
import { Rotations } from "./rotations";

export interface Steps {
  readonly most: number;
  readonly onStep: (point: CasscfPoint, gradient: number) => void;
}

/** A direction in the angles, with the change in each state that goes with it. */
export interface Direction {
  readonly angles: Float64Array;
  readonly changes: readonly Float64Array[];
}

const GRADIENT_TOLERANCE = 2e-6;
const FIRST_RADIUS = 0.4;
const LARGEST_RADIUS = 0.8;

/** Rounding in a total energy. A step that raises it by less is not a failure. */
const ENERGY_NOISE = 1e-10;

/** A curvature below this is a way down, and not a flat direction such as the rotation of an atom. */
const NEGATIVE_CURVATURE = -1e-4;

function subspaceFor(length: number): number {
  return Math.max(5, Math.min(40, Math.floor(5e8 / (16 * length))));
}

/** The lowest eigenvector (x, x₀) of [[H, g], [gᵀ, 0]] gives the step x / x₀, which leads down whatever H is. */
function newtonStep(hessian: CasscfHessian, gradient: Float64Array): Direction {
  using arena = new Arena();
  const last = hessian.length;
  const diagonal = arena.float64(last + 1);
  hessian.fillDiagonal(diagonal);
  const guess = new Float64Array(last + 1);
  guess[last] = 1;
  const size = norm(gradient);
  const { vectors } = davidson(
    {
      diagonal,
      constrain: (vector, work) => hessian.constrain(vector, work),
      apply(source, target) {
        if (Math.abs(source[last]) === 1) target.fill(0);
        else hessian.apply(source, target);
        addScaled(target.subarray(0, gradient.length), source[last], gradient);
        target[last] = dot(gradient, source);
      },
    },
    {
      roots: 1,
      guesses: [guess],
      tolerance: Math.max(0.2 * GRADIENT_TOLERANCE, size * Math.min(0.1, 0.3 * Math.sqrt(size))),
      maxIterations: 60,
      subspace: subspaceFor(last),
    },
  );
  const step = vectors[0].map((element) => element / vectors[0][last]);
  return { angles: step.subarray(0, gradient.length), changes: hessian.statesOf(step) };
}

/** The point reached by going `fraction` of a direction, with its states solved again. */
export function moved(
  problem: CasscfProblem,
  point: CasscfPoint,
  direction: Direction,
  fraction: number,
  tolerance = 1e-5,
): CasscfPoint {
  const generator = new Rotations(problem).generator(direction.angles.map((angle) => fraction * angle));
  const nearby = point.states.map((state, k) => ({
    ...state,
    vector: state.vector.map((value, index) => value + fraction * direction.changes[k][index]),
  }));
  const coefficients = multiply(point.coefficients, rotationFrom(generator));
  return evaluate(problem, coefficients, (hamiltonian) => followStates(hamiltonian, nearby, tolerance));
}

/** Throws a ComputeError unless it converges. */
export function minimize(problem: CasscfProblem, first: CasscfPoint, steps: Steps): CasscfPoint {
  const rotations = new Rotations(problem);
  let [point, radius] = [first, FIRST_RADIUS];
  for (let count = 0; ; count++) {
    const gradient = rotations.derivatives(point.generalizedFock);
    const size = norm(gradient);
    steps.onStep(point, size);
    if (size < GRADIENT_TOLERANCE) return point;
    if (count >= steps.most || radius < 1e-9) {
      throw new ComputeError({
        code: "casscf-not-converged",
        message:
          `CASSCF did not converge in ${count} steps (gradient ${size.toExponential(1)}). Raise max_iterations, or ` +
          "start from better orbitals, such as those of `active_space avas` or `orbitals mp2_natural`.",
        fixes: [{ title: `Allow ${3 * steps.most} steps`, settings: { max_iterations: String(3 * steps.most) } }],
      });
    }

    let direction: Direction;
    {
      using hessian = new CasscfHessian(problem, point, rotations);
      direction = newtonStep(hessian, gradient);
    }
    const length = norm(direction.angles);
    const tolerance = Math.max(2e-8, Math.min(1e-5, 1e-3 * size));
    for (; radius >= 1e-9; radius = 0.4 * Math.min(radius, length)) {
      const trial = moved(problem, point, direction, Math.min(1, radius / length), tolerance);
      if (trial.energy > point.energy + ENERGY_NOISE) continue;
      const promised = Math.min(1, radius / length) * dot(gradient, direction.angles);
      if (trial.energy - point.energy < 0.4 * promised) radius = Math.min(LARGEST_RADIUS, 1.5 * radius);
      point = trial;
      break;
    }
  }
}

/** A direction of negative curvature at a stationary point, if it has one. Its angles have norm 1. */
export function wayDown(problem: CasscfProblem, point: CasscfPoint): Direction | undefined {
  const rotations = new Rotations(problem);
  const count = rotations.pairs.length;
  if (count === 0) return undefined;
  using arena = new Arena();
  using hessian = new CasscfHessian(problem, point, rotations);
  const diagonal = arena.float64(hessian.length);
  hessian.fillDiagonal(diagonal);
  const random = seededRandom(1);
  const guess = diagonal.map((value, k) => (k < count ? (random() - 0.5) / (value + 0.01) ** 2 : 0));
  const { values, vectors } = davidson(
    {
      diagonal,
      apply: (source, target) => hessian.apply(source, target),
      constrain: (vector, work) => hessian.constrain(vector, work),
    },
    {
      roots: 1,
      guesses: [guess],
      tolerance: (value) => Math.max(2e-4, (value < 0 ? 0.3 : 0.05) * Math.abs(value)),
      maxIterations: 60,
      subspace: subspaceFor(hessian.length),
    },
  );
  if (values[0] > NEGATIVE_CURVATURE) return undefined;
  const length = norm(vectors[0].subarray(0, count));
  const direction = vectors[0].map((element) => element / length);
  return { angles: direction.subarray(0, count), changes: hessian.statesOf(direction) };
}
