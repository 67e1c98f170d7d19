// The second-order solver: Newton steps in a trust region, so that the energy never rises.
import { addScaled, dot, norm } from "../../numerics/matrix";
import type { HartreeFock, ScfState } from "./hartree-fock";
import type { Iterations } from "./iterations";
import { Rotations } from "./rotations";

const SMALLEST_CURVATURE = 0.1;
const MOST_PRODUCTS = 40;
const LARGEST_RADIUS = 1;

interface Step {
  readonly angles: Float64Array;
  /** The change in energy that the quadratic model expects. */
  readonly predicted: number;
  readonly length: number;
}

/** Conjugate gradients, cut short at the boundary (Steihaug, SIAM J. Numer. Anal. 20, 626, 1983). */
function trustedStep(rotations: Rotations, radius: number): Step {
  const { gradient } = rotations;
  // In angles scaled by √diagonal the Hessian is close to 1, and the trust region is a ball.
  const scales = rotations.diagonal.map((value) => Math.max(Math.abs(value), SMALLEST_CURVATURE) ** -0.5);
  const scaled = (vector: Float64Array): Float64Array => vector.map((value, i) => value * scales[i]);
  const residual = scaled(gradient);
  const goal = norm(residual) * Math.max(1e-3, Math.min(0.1, norm(residual)));
  const step = new Float64Array(gradient.length);
  let direction = residual.map((value) => -value);
  let predicted = 0;
  for (let products = 0; products < MOST_PRODUCTS && norm(residual) > goal; products++) {
    const length = norm(direction);
    const unit = direction.map((value) => value / length);
    const product = scaled(rotations.hessianTimes(scaled(unit)));
    const [slope, curvature, along] = [dot(residual, unit), dot(unit, product), dot(step, unit)];
    const toBoundary = Math.sqrt(along ** 2 + radius ** 2 - dot(step, step)) - along;
    const distance = curvature > 0 ? Math.min(-slope / curvature, toBoundary) : toBoundary;
    addScaled(step, distance, unit);
    predicted += distance * slope + 0.5 * distance ** 2 * curvature;
    if (distance === toBoundary) break;

    const before = dot(residual, residual);
    addScaled(residual, distance, product);
    const memory = dot(residual, residual) / before;
    direction = direction.map((value, i) => memory * value - residual[i]);
  }
  return { angles: scaled(step), predicted, length: norm(step) };
}

export function iterateNewton(problem: HartreeFock, start: ScfState, iterations: Iterations): ScfState {
  let state = start;
  for (let radius = 0.5; ;) {
    state = problem.canonical(state);
    const rotations = new Rotations(problem, state, "symmetric");
    if (iterations.record("Newton", state.energy, norm(rotations.gradient) / 2)) return state;

    const { angles, predicted, length } = trustedStep(rotations, radius);
    const trial = problem.evaluate(rotations.rotated(angles), state);
    // Changes smaller than the rounding error of the energy say nothing about the model.
    const noise = 1e-10 + 1e-13 * Math.abs(state.energy);
    const agreement = (trial.energy - state.energy - noise) / (predicted - noise);
    if (agreement < 0.25) radius = length / 3;
    else if (agreement > 0.75) radius = Math.min(Math.max(radius, 2 * length), LARGEST_RADIUS);
    if (agreement > 0) state = trial;
  }
}
