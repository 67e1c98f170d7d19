// Sorted insertion knows only the sizes of the terms. On a given state, terms of one group can also cancel each other's
// fluctuations. So terms are moved between groups while that lowers Σ σ, to which the error of the energy is in proportion.
import { popCount } from "../pauli/bits";
import type { PauliSum } from "../pauli/pauli-sum";
import { compatible, type Grouping } from "./grouping";

/** The largest amplitudes of a state on up to 30 qubits: the real part of basis state b at 2b, the imaginary at 2b + 1. */
export type StateSketch = ReadonlyMap<number, number>;

const MAX_SWEEPS = 6;

/** A move must gain this share of the term's size, so that rounding decides none. */
const LEAST_GAIN = 1e-4;

/** Of the fully mixed state in the model, beside the weight that the sketch lacks. */
const LEAST_MIXED_SHARE = 0.002;

/** c P|ψ⟩ for one term. */
interface Image {
  readonly places: Int32Array;
  readonly values: Float64Array;
  readonly mean: number;
  readonly square: number;
}

/** A string with an even number of Y is a real matrix: P|b⟩ = i^(number of Y) (−1)^(z·b) |b ⊕ x⟩. */
function imageOf({ x, z, coefficients }: PauliSum, term: number, state: StateSketch): Image {
  const factor = popCount(x[term] & z[term]) & 2 ? -coefficients[term] : coefficients[term];
  const places = new Int32Array(state.size);
  const values = new Float64Array(state.size);
  let [entry, mean] = [0, 0];
  state.forEach((amplitude, place) => {
    places[entry] = place ^ (x[term] << 1);
    values[entry] = popCount(z[term] & (place >> 1)) & 1 ? -factor * amplitude : factor * amplitude;
    mean += values[entry] * (state.get(places[entry++]) ?? 0);
  });
  return { places, values, mean, square: factor ** 2 };
}

/** The sum A of a group's terms, with what its variance ‖Aψ‖² − ⟨A⟩² needs. */
class Group {
  readonly terms: number[] = [];
  private readonly image = new Map<number, number>();
  private squaredNorm = 0;
  private mean = 0;
  /** Σ c², the variance in the fully mixed state. */
  private mixedVariance = 0;

  constructor(private readonly mixedShare: number) {}

  /** How much σ grows if a term joins (sign 1) or leaves (sign −1). */
  growth(image: Image, sign: number): number {
    const squaredNorm = this.squaredNorm + 2 * sign * this.overlap(image) + image.square;
    const after = this.deviation(squaredNorm, this.mean + sign * image.mean, this.mixedVariance + sign * image.square);
    return after - this.deviation(this.squaredNorm, this.mean, this.mixedVariance);
  }

  change(term: number, image: Image, sign: number): void {
    if (sign > 0) this.terms.push(term);
    else this.terms.splice(this.terms.indexOf(term), 1);
    this.squaredNorm += 2 * sign * this.overlap(image) + image.square;
    this.mean += sign * image.mean;
    this.mixedVariance += sign * image.square;
    image.places.forEach((place, k) => this.image.set(place, (this.image.get(place) ?? 0) + sign * image.values[k]));
  }

  private overlap({ places, values }: Image): number {
    let sum = 0;
    for (let k = 0; k < places.length; k++) sum += values[k] * (this.image.get(places[k]) ?? 0);
    return sum;
  }

  private deviation(squaredNorm: number, mean: number, mixedVariance: number): number {
    const variance = (1 - this.mixedShare) * (squaredNorm - mean ** 2) + this.mixedShare * mixedVariance;
    return Math.sqrt(Math.max(0, variance));
  }
}

/** No more groups than before, each with its largest term first. Every string has an even number of Y. */
export function regroup(
  sum: PauliSum,
  start: readonly number[][],
  grouping: Grouping,
  sketch: StateSketch,
): number[][] {
  const weight = [...sketch.values()].reduce((total, amplitude) => total + amplitude ** 2, 0);
  const state = new Map([...sketch].map(([place, amplitude]) => [place, amplitude / Math.sqrt(weight)]));
  const groups = start.map(() => new Group(Math.min(1, 1 - weight + LEAST_MIXED_SHARE)));
  const homes = new Map(start.flatMap((terms, index) => terms.map((term) => [term, groups[index]])));
  for (const [term, home] of homes) home.change(term, imageOf(sum, term, state), 1);

  const takes = ({ terms }: Group, term: number): boolean =>
    terms.length > 0 && terms.every((member) => compatible(sum, term, member, grouping));
  for (let sweep = 0, moved = true; moved && sweep < MAX_SWEEPS; sweep++) {
    moved = false;
    for (const [term, home] of homes) {
      const others = groups.filter((group) => group !== home && takes(group, term));
      if (others.length === 0) continue;
      const image = imageOf(sum, term, state);
      const leastGain = LEAST_GAIN * Math.sqrt(image.square);
      let best = { group: home, growth: -home.growth(image, -1) };
      for (const group of others) {
        const growth = group.growth(image, 1);
        if (growth < best.growth - leastGain) best = { group, growth };
      }
      if (best.group === home) continue;
      home.change(term, image, -1);
      best.group.change(term, image, 1);
      homes.set(term, best.group);
      moved = true;
    }
  }
  const sizeOf = (term: number): number => Math.fround(Math.abs(sum.coefficients[term]));
  return groups.map(({ terms }) => terms.sort((a, b) => sizeOf(b) - sizeOf(a))).filter(({ length }) => length > 0);
}
