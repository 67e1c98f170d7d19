import { type MeasurementPlan, readOutcome } from "./plan";

export interface Estimate {
  readonly value: number;
  /** One standard error. */
  readonly error: number;
}

/** How often each outcome came. */
export type Tally = Iterable<readonly [outcome: number, count: number]>;

/** The mean of a value over shots, with its standard error. */
export function meanOverShots(tally: Tally, valueOf: (outcome: number) => number): Estimate {
  let shots = 0;
  let mean = 0;
  let squares = 0;
  for (const [outcome, count] of tally) {
    if (count === 0) continue;
    const deviation = valueOf(outcome) - mean;
    shots += count;
    mean += (deviation * count) / shots;
    squares += (deviation ** 2 * count * (shots - count)) / shots;
  }
  return { value: mean, error: Math.sqrt(squares / Math.max(1, shots - 1) / shots) };
}

/** Of independent estimates. */
export function sumOfEstimates(constant: number, parts: readonly Estimate[]): Estimate {
  return {
    value: parts.reduce((sum, { value }) => sum + value, constant),
    error: Math.sqrt(parts.reduce((sum, { error }) => sum + error ** 2, 0)),
  };
}

/** From one tally for each group. A group's terms are summed shot by shot, so the error includes their covariances. */
export function estimateEnergy(plan: MeasurementPlan, tallies: readonly Tally[]): Estimate {
  return sumOfEstimates(
    plan.constant,
    plan.groups.map(({ terms }, group) => meanOverShots(tallies[group], (outcome) => readOutcome(terms, outcome))),
  );
}
