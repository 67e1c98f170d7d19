// Simultaneous perturbation: two values along a random direction estimate the gradient, whatever the dimension
// (Spall, IEEE Trans. Automat. Control 37, 332, 1992).
import { range } from "../matrix";
import { seededRandom } from "../random";
import type { Descent, Limits, Measurable } from "./descent";
import { moved } from "./line-search";

export interface SpsaState extends Descent {
  /** The first step length for a slope of 1. */
  readonly gain: number;
  /** The mean position of the latest window, which is steadier than the last one. */
  readonly mean: Float64Array;
}

const PERTURBATION = 0.05;
const CALIBRATIONS = 8;

/** Iterations between two tests of convergence. */
const WINDOW = 50;

function randomSigns(size: number, seed: number, iteration: number): Float64Array {
  const random = seededRandom(Math.imul(seed + 1, 0x9e3779b1) ^ iteration);
  return Float64Array.from({ length: size }, () => (random() < 0.5 ? -1 : 1));
}

function probe(objective: Measurable, position: Float64Array, signs: Float64Array, width: number): [number, number] {
  return [objective(moved(position, width, signs)).value, objective(moved(position, -width, signs)).value];
}

/** The gain is the inverse of the curvature along random directions: a longer step would overshoot. */
export function startSpsa(objective: Measurable, position: Float64Array, seed: number): SpsaState {
  const { value, error } = objective(position);
  const width = (4 * PERTURBATION) / Math.sqrt(position.length);
  const curvatures = range(0, CALIBRATIONS).map((trial) => {
    const [ahead, behind] = probe(objective, position, randomSigns(position.length, seed, -1 - trial), width);
    return (Math.abs(ahead + behind - 2 * value) + error) / width ** 2;
  });
  const curvature = curvatures.reduce((sum, each) => sum + each, 0) / CALIBRATIONS;
  const gain = 1 / Math.max(curvature, 0.1 * position.length);
  return { position, value, history: [value], converged: false, gain, mean: position };
}

/** It has converged when the mean positions of two windows differ in value by no more than the noise, or tolerance / 10. */
export function spsa(
  objective: Measurable,
  start: SpsaState,
  { tolerance, maxIterations, seed }: Limits & { readonly seed: number },
  onStep?: (state: SpsaState) => void,
): Descent {
  let state = start;
  const size = start.position.length;
  while (!state.converged && state.history.length <= maxIterations) {
    let { position } = state;
    let mean: Float64Array = new Float64Array(size);
    const history = [...state.history];
    const steps = Math.min(WINDOW + 2 * size, maxIterations + 1 - history.length);
    for (let step = 0; step < steps; step++) {
      const age = 1 + history.length / (WINDOW + 10 * size);
      const width = PERTURBATION / Math.sqrt(size) / age ** 0.101;
      const signs = randomSigns(size, seed, history.length);
      const [ahead, behind] = probe(objective, position, signs, width);
      position = moved(position, (-(state.gain / age ** 0.602) * (ahead - behind)) / (2 * width), signs);
      mean = moved(mean, 1 / steps, position);
      history.push((ahead + behind) / 2);
    }
    const { value, error } = objective(mean);
    const converged = steps >= WINDOW && Math.abs(value - state.value) <= Math.max(error, tolerance / 10);
    state = { ...state, position, mean, value, history, converged };
    onStep?.(state);
  }
  return { ...state, position: state.mean };
}
