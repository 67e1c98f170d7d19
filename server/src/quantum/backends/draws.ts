// Exact random draws whose cost hardly grows with the number of shots.
import { gaussian, type Random } from "../../numerics/random";

/** Marsaglia and Tsang, ACM Trans. Math. Softw. 26, 363 (2000), for a shape of at least 1. */
function gammaDraw(shape: number, random: Random): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = gaussian(random);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(1 - random()) < (x * x) / 2 + d - d * v + d * Math.log(v)) return d * v;
  }
}

/** How many of so many uniform numbers fall below the probability. */
export function binomialDraw(trials: number, probability: number, random: Random): number {
  if (trials === 0 || probability <= 0) return 0;
  if (probability >= 1) return trials;
  if (trials === 1) return Number(random() < probability);
  if (probability > 0.5) return trials - binomialDraw(trials, 1 - probability, random);
  if (trials * probability > 16) {
    // The middle one of the numbers follows a beta distribution, and settles half of them.
    const rank = Math.ceil(trials / 2);
    const below = gammaDraw(rank, random);
    const middle = below / (below + gammaDraw(trials + 1 - rank, random));
    return middle >= probability
      ? binomialDraw(rank - 1, probability / middle, random)
      : rank + binomialDraw(trials - rank, (probability - middle) / (1 - middle), random);
  }
  const logMiss = Math.log1p(-probability);
  let hits = -1;
  for (let trial = 0; trial <= trials; hits++) trial += 1 + Math.floor(Math.log(1 - random()) / logMiss);
  return hits;
}

/** How shots are shared among outcomes: drawn at random, or in exact proportion. */
export interface Sharing {
  /** The part of `share` that meets an event of that probability. */
  part(share: number, probability: number): number;
  /** Calls `found` for each index below `size` that gets some of `share`. The probabilities sum to 1. */
  spread(
    share: number,
    size: number,
    probabilityOf: (index: number) => number,
    found: (index: number, share: number) => void,
  ): void;
}

/** Probabilities below this are rounding errors. */
const NEGLIGIBLE = 1e-15;

export const EXACT_SHARING: Sharing = {
  part(share, probability) {
    if (probability < NEGLIGIBLE) return 0;
    return probability > 1 - NEGLIGIBLE ? share : share * probability;
  },
  spread(share, size, probabilityOf, found) {
    for (let index = 0; index < size; index++) {
      const probability = probabilityOf(index);
      if (probability > NEGLIGIBLE) found(index, share * probability);
    }
  },
};

export function randomSharing(random: Random): Sharing {
  return {
    part: (shots, probability) => binomialDraw(shots, probability, random),
    // Each shot is a uniform point on the line of summed probabilities. Only the lowest point that is left is drawn.
    spread(shots, size, probabilityOf, found) {
      let total = 0;
      for (let index = 0; index < size; index++) total += probabilityOf(index);
      let passed = 0;
      const lowestPoint = (): number => passed - (total - passed) * Math.expm1(Math.log(1 - random()) / shots);
      let point = lowestPoint();
      for (let index = 0; index < size && shots > 0; index++) {
        passed += probabilityOf(index);
        if (passed <= point && passed < total) continue;
        const others = passed < total ? binomialDraw(shots - 1, (passed - point) / (total - point), random) : shots - 1;
        found(index, 1 + others);
        shots -= 1 + others;
        point = lowestPoint();
      }
    },
  };
}
