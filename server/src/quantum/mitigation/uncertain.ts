// Numbers that remember where their errors come from, so that shared sources (one calibration) add up coherently.
import type { Estimate } from "../measurement/experiment";

export interface Uncertain {
  readonly value: number;
  /** For each independent source, how far one standard error of it moves the value. */
  readonly shifts: ReadonlyMap<symbol, number>;
}

/** A number with an error of its own. */
export function uncertain(value: number, error = 0): Uncertain {
  return { value, shifts: new Map(error > 0 ? [[Symbol(), error]] : []) };
}

export function estimateOf({ value, shifts }: Uncertain): Estimate {
  let variance = 0;
  for (const shift of shifts.values()) variance += shift ** 2;
  return { value, error: Math.sqrt(variance) };
}

/** A value that depends on others with those derivatives. */
export function dependent(
  value: number,
  inputs: readonly (readonly [derivative: number, input: Uncertain])[],
): Uncertain {
  const shifts = new Map<symbol, number>();
  for (const [derivative, input] of inputs) {
    for (const [source, shift] of input.shifts) shifts.set(source, (shifts.get(source) ?? 0) + derivative * shift);
  }
  return { value, shifts };
}

export function weightedSum(terms: readonly (readonly [weight: number, term: Uncertain])[], constant = 0): Uncertain {
  return dependent(
    terms.reduce((sum, [weight, { value }]) => sum + weight * value, constant),
    terms,
  );
}
