// BFGS and L-BFGS (Nocedal and Wright, Numerical Optimization, chapters 6 and 7). The state is plain data, so a run
// that is saved and resumed takes the same steps.
import { addScaled, dot, largestMagnitude, type Matrix } from "../matrix";
import { type Differentiable, moved, type Point, pointAt, searchLine } from "./line-search";
import type { Descent, Limits } from "./descent";

interface Pair {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

/** What is known of the inverse Hessian: all of it, or a diagonal guess and the latest steps. */
export type Curvature =
  | { readonly kind: "dense"; readonly inverse: Matrix }
  | { readonly kind: "limited"; readonly inverseDiagonal: Float64Array; readonly pairs: readonly Pair[] };

export interface QuasiNewtonState extends Descent {
  readonly gradient: Float64Array;
  readonly curvature: Curvature;
}

/** A long memory costs little beside one evaluation of a quantum state. */
const MEMORY = 100;

/** No coordinate moves further in a first try: the objectives are periodic. */
const LONGEST_STEP = 0.6;

/** It has also converged when so many steps together gain less than 100 · tolerance². */
const STALLED_STEPS = 10;

function times({ rows, data }: Matrix, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(vector, data.subarray(row * rows, (row + 1) * rows)));
}

function newtonDirection(curvature: Curvature, gradient: Float64Array): Float64Array {
  const downhill = gradient.map((value) => -value);
  if (curvature.kind === "dense") return times(curvature.inverse, downhill);

  const { inverseDiagonal, pairs } = curvature;
  const precondition = (vector: Float64Array): Float64Array => vector.map((value, i) => value * inverseDiagonal[i]);
  const products = pairs.map(({ step, change }) => dot(step, change));
  const weights: number[] = [];
  for (let k = pairs.length - 1; k >= 0; k--) {
    weights[k] = dot(pairs[k].step, downhill) / products[k];
    addScaled(downhill, -weights[k], pairs[k].change);
  }
  const last = pairs.at(-1);
  const scale = last ? dot(last.step, last.change) / dot(last.change, precondition(last.change)) : 1;
  const direction = precondition(downhill).map((value) => Math.max(1, scale) * value);
  pairs.forEach(({ step, change }, k) => addScaled(direction, weights[k] - dot(change, direction) / products[k], step));
  return direction;
}

function learn(curvature: Curvature, from: Point, to: Point): Curvature {
  const step = moved(to.position, -1, from.position);
  const change = moved(to.gradient, -1, from.gradient);
  const product = dot(step, change);
  if (!(product > 1e-10 * Math.sqrt(dot(step, step) * dot(change, change)))) return curvature;
  if (curvature.kind === "limited")
    return { ...curvature, pairs: [...curvature.pairs, { step, change }].slice(-MEMORY) };

  const { rows } = curvature.inverse;
  const predicted = times(curvature.inverse, change);
  const along = 1 + dot(change, predicted) / product;
  const data = curvature.inverse.data.slice();
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < rows; j++) {
      data[i * rows + j] += (along * step[i] * step[j] - step[i] * predicted[j] - predicted[i] * step[j]) / product;
    }
  }
  return { kind: "dense", inverse: { rows, columns: rows, data } };
}

export function startQuasiNewton(
  objective: Differentiable,
  position: Float64Array,
  curvature: Curvature,
): QuasiNewtonState {
  const point = pointAt(objective, position);
  return { ...point, curvature, history: [point.value], converged: false };
}

/** Descends until no component of the gradient exceeds the tolerance. `noise` is the standard error of a value. */
export function quasiNewton(
  objective: Differentiable,
  start: QuasiNewtonState,
  { tolerance, maxIterations, noise = 0 }: Limits & { readonly noise?: number },
  onStep?: (state: QuasiNewtonState) => void,
): QuasiNewtonState {
  for (let state = start; ;) {
    const { gradient, history, curvature } = state;
    const stalled = (history.at(-1 - STALLED_STEPS) ?? Infinity) - state.value < (noise || 100 * tolerance ** 2);
    if (largestMagnitude(gradient) <= tolerance || stalled) return { ...state, converged: true };
    if (history.length > maxIterations) return state;

    const direction = newtonDirection(curvature, gradient);
    const next = searchLine(
      objective,
      state,
      direction,
      Math.min(1, LONGEST_STEP / largestMagnitude(direction)),
      noise,
    );
    // Where rounding hides the gain that is left, there is none to be had.
    if (!next) return { ...state, converged: Math.abs(dot(gradient, direction)) < 1e-10 };
    state = { ...next, curvature: learn(curvature, state, next), history: [...history, next.value], converged: false };
    onStep?.(state);
  }
}
