import type { BackendSpec, Histogram } from "../backends/backend";
import type { Readout } from "../compiler/measurement";
import { popCount } from "../pauli/bits";
import type { PauliString } from "../pauli/pauli-string";

/** Terms that commute, and so are read from one circuit. */
export interface MeasuredGroup {
  readonly paulis: readonly PauliString[];
  readonly coefficients: readonly number[];
  /** Infinity for exact probabilities. */
  readonly shots: number;
}

/** How an energy was measured: all that is needed to measure it again. */
export interface Experiment {
  readonly backend: BackendSpec;
  /** The part of the energy that is not measured. */
  readonly constant: number;
  readonly groups: readonly MeasuredGroup[];
}

export interface Estimate {
  readonly value: number;
  /** One standard error. */
  readonly error: number;
}

/** What one shot says about the sum of a group's terms. Taking the sum first keeps their covariances. */
export function shotValue(readouts: readonly Readout[], coefficients: readonly number[]): (outcome: number) => number {
  const masks = Int32Array.from(coefficients, (_, term) => readouts[term].mask);
  const signed = Float64Array.from(coefficients, (coefficient, term) => coefficient * readouts[term].sign);
  return (outcome) => {
    let sum = 0;
    for (let term = 0; term < masks.length; term++)
      sum += popCount(outcome & masks[term]) & 1 ? -signed[term] : signed[term];
    return sum;
  };
}

/** The mean over the shots, and the variance of one shot. */
export function shotMoments(
  { outcomes, frequencies }: Histogram,
  valueOf: (outcome: number) => number,
): { mean: number; variance: number } {
  const values = outcomes.map((outcome) => valueOf(outcome));
  const mean = values.reduce((sum, value, index) => sum + frequencies[index] * value, 0);
  return { mean, variance: values.reduce((sum, value, index) => sum + frequencies[index] * (value - mean) ** 2, 0) };
}

export function meanOfShots(histogram: Histogram, valueOf: (outcome: number) => number): Estimate {
  const { mean, variance } = shotMoments(histogram, valueOf);
  return { value: mean, error: Math.sqrt(variance / Math.max(1, histogram.shots - 1)) };
}

/** For estimates from separate shots. */
export function sumOfEstimates(estimates: readonly Estimate[], constant = 0): Estimate {
  return {
    value: estimates.reduce((sum, { value }) => sum + value, constant),
    error: Math.sqrt(estimates.reduce((sum, { error }) => sum + error ** 2, 0)),
  };
}
