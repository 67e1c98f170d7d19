// Powell's conjugate directions (Computer Journal 7, 155, 1964). Each line is searched with a parabola through three
// points a fixed distance apart, which stays sound when the values are noisy.
import { norm } from "../matrix";
import type { Descent, Limits, Measurable } from "./descent";
import { moved } from "./line-search";

export interface PowellState extends Descent {
  readonly error: number;
  /** Unit vectors. */
  readonly directions: readonly Float64Array[];
}

type Place = Pick<PowellState, "position" | "value" | "error">;

const LONGEST_STEP = 0.5;

function axes(size: number): Float64Array[] {
  return Array.from({ length: size }, (_, i) => Float64Array.from({ length: size }, (_, j) => Number(i === j)));
}

function searchParabola(objective: Measurable, from: Place, direction: Float64Array): Place {
  // Wide enough for the curvature to stand out of the noise.
  const width = Math.min(0.3, Math.max(1e-4, 3 * Math.sqrt(from.error)));
  const ahead = objective(moved(from.position, width, direction)).value;
  const behind = objective(moved(from.position, -width, direction)).value;
  const slope = (ahead - behind) / (2 * width);
  const curvature = Math.max(ahead + behind - 2 * from.value, 2 * from.error) / width ** 2;
  let length = -slope / Math.max(curvature, Math.abs(slope) / LONGEST_STEP, Number.MIN_VALUE);
  for (let trial = 0; trial < 3; trial++, length /= 4) {
    const position = moved(from.position, length, direction);
    const next = objective(position);
    if (next.value <= from.value + 2 * Math.hypot(from.error, next.error)) return { position, ...next };
  }
  return from;
}

export function startPowell(objective: Measurable, position: Float64Array): PowellState {
  const { value, error } = objective(position);
  return { position, value, error, history: [value], converged: false, directions: axes(position.length) };
}

/** It has converged when a sweep along the axes gains no more than the noise, or than 10 · tolerance². */
export function powell(
  objective: Measurable,
  start: PowellState,
  { tolerance, maxIterations }: Limits,
  onStep?: (state: PowellState) => void,
): Descent {
  let state = start;
  while (!state.converged && state.history.length <= maxIterations) {
    let place: Place = state;
    const gains = state.directions.map((direction) => {
      const before = place.value;
      place = searchParabola(objective, place, direction);
      return before - place.value;
    });

    // The sweep's whole move replaces the direction that gained most, to which it is nearest.
    const move = moved(place.position, -1, state.position);
    const length = norm(move);
    const isSmall = state.value - place.value <= Math.max(place.error, 10 * tolerance ** 2);
    const wereAxes = state.directions.every((direction, i) => direction[i] === 1);
    const directions = isSmall ? axes(move.length) : [...state.directions];
    if (!isSmall && length > 0) {
      const unit = move.map((value) => value / length);
      place = searchParabola(objective, place, unit);
      directions.splice(gains.indexOf(Math.max(...gains)), 1);
      directions.push(unit);
    }
    const { position, value, error } = place;
    state = { position, value, error, directions, history: [...state.history, value], converged: isSmall && wereAxes };
    onStep?.(state);
  }
  return state;
}
