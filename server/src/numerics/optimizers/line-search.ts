import { addScaled, dot } from "../matrix";

export interface Point {
  readonly position: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

export type Differentiable = (position: Float64Array) => Omit<Point, "position">;

const SUFFICIENT_DECREASE = 1e-4;
const FLATTENING = 0.9;
const MAX_TRIALS = 20;

export function pointAt(objective: Differentiable, position: Float64Array): Point {
  return { position, ...objective(position) };
}

export function moved(position: Float64Array, length: number, direction: Float64Array): Float64Array {
  const result = position.slice();
  addScaled(result, length, direction);
  return result;
}

/** A point along a descent direction that meets the weak Wolfe conditions; else the best lower one, if any. */
export function searchLine(
  objective: Differentiable,
  from: Point,
  direction: Float64Array,
  firstLength: number,
  noise: number,
): Point | undefined {
  const slope = dot(from.gradient, direction);
  let tooShort = 0;
  let tooLong = Infinity;
  let length = firstLength;
  let best: Point | undefined;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const point = pointAt(objective, moved(from.position, length, direction));
    const change = point.value - from.value;
    if (change <= SUFFICIENT_DECREASE * length * slope + 3 * noise) {
      if (dot(point.gradient, direction) >= FLATTENING * slope) return point;
      best = point;
      tooShort = length;
      length = Math.min(3 * length, (length + tooLong) / 2);
    } else {
      tooLong = length;
      const parabolaMinimum = (-slope * length ** 2) / (2 * (change - slope * length));
      length = tooShort > 0 ? (tooShort + length) / 2 : Math.max(0.1 * length, parabolaMinimum);
    }
  }
  return best;
}
