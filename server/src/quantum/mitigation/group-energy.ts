// The energy of one group of terms from its histograms. It is a ratio, ⟨H Π⟩ / ⟨Π⟩, where Π is 1 for an outcome that has
// the right symmetries. Without post-selection the denominator is the sum of the circuits' weights.
import type { Histogram } from "../backends/backend";
import type { Readout } from "../compiler/measurement";
import { popCount } from "../pauli/bits";
import type { WeightedGates } from "./cancellation";
import { tooNoisy } from "./device";
import { meanOfShots, shotMoments } from "../measurement/experiment";
import { calibrationSlopes, type Confusion, correctValues } from "./readout";
import { dependent, type Uncertain, uncertain } from "./uncertain";

export interface Observable {
  readonly qubits: number;
  readonly terms: readonly Readout[];
  readonly coefficients: readonly number[];
  /** Each reads +1 in an outcome that is kept. */
  readonly checks: readonly Readout[];
}

/** Circuits whose weighted sum is one independent sample of the energy. */
export type Sample = readonly (Omit<WeightedGates, "gates"> & { readonly histogram: Histogram })[];

export interface GroupEnergy {
  readonly energy: Uncertain;
  /** The share of the shots that post-selection keeps. */
  readonly kept: number;
  /** The energy of the fully mixed state. */
  readonly mixed: number;
}

const sumOf = (values: ArrayLike<number>): number => Float64Array.from(values).reduce((sum, value) => sum + value, 0);

/** H Π and Π for every outcome. The Walsh-Hadamard transform of the coefficients gives H. */
function tabulate({ qubits, terms, coefficients, checks }: Observable): [Float64Array, Float64Array] {
  const energies = new Float64Array(2 ** qubits);
  terms.forEach(({ mask, sign }, term) => (energies[mask] += sign * coefficients[term]));
  for (let bit = 1; bit < energies.length; bit *= 2) {
    for (let zero = 0; zero < energies.length; zero = ((zero | bit) + 1) & ~bit) {
      const one = energies[zero | bit];
      energies[zero | bit] = energies[zero] - one;
      energies[zero] += one;
    }
  }
  const passes = energies.map((_, outcome) =>
    Number(checks.every(({ mask, sign }) => popCount(outcome & mask) % 2 === (1 - sign) / 2)),
  );
  passes.forEach((pass, outcome) => (energies[outcome] *= pass));
  return [energies, passes];
}

export function groupEnergy(
  observable: Observable,
  samples: readonly Sample[],
  confusions: readonly Confusion[],
): GroupEnergy {
  const [energies, passes] = tabulate(observable);
  const mixed = sumOf(energies) / sumOf(passes);
  for (const values of [energies, passes]) correctValues(values, confusions);

  const weights = new Map<number, number>();
  for (const { histogram, weight } of samples.flat()) {
    histogram.outcomes.forEach((outcome, k) => {
      weights.set(outcome, (weights.get(outcome) ?? 0) + (weight * histogram.frequencies[k]) / samples.length);
    });
  }
  const meanOf = (values: Float64Array): number =>
    sumOf([...weights].map(([outcome, weight]) => weight * values[outcome]));
  const kept = meanOf(passes);
  if (!(kept > 1e-9))
    throw tooNoisy(
      "No shots are left of one measurement circuit after mitigation. Take more shots, or lower the noise.",
    );
  const value = meanOf(energies) / kept;

  // To first order, the error of the ratio is that of the mean of this.
  const deviation = (outcome: number): number => (energies[outcome] - value * passes[outcome]) / kept;
  const inputs = calibrationSlopes(weights, deviation, confusions);
  const deviations = samples.map((sample) =>
    sumOf(
      sample.map(({ histogram, weight, slopes }) => {
        const part = weight * shotMoments(histogram, deviation).mean;
        for (const [slope, input] of slopes) inputs.push([(slope * part) / samples.length, input]);
        return part;
      }),
    ),
  );
  const error =
    samples.length > 1
      ? Math.sqrt(sumOf(deviations.map((each) => each ** 2)) / (samples.length * (samples.length - 1)))
      : Math.hypot(...samples[0].map(({ histogram, weight }) => weight * meanOfShots(histogram, deviation).error));
  return { energy: dependent(value, [...inputs, [1, uncertain(0, error)]]), kept, mixed };
}
