// The autoCAS rule (Stein and Reiher, J. Chem. Theory Comput. 12, 1760 (2016)).
import { range } from "../../numerics/matrix";

/** With no single-orbital entropy above this, one determinant is enough. */
export const SINGLE_REFERENCE_ENTROPY = 0.14;

const THRESHOLDS = range(0, 101).map((step) => step / 100);
const PLATEAU_LENGTH = 10;

/** For each threshold from 0 to 1, the orbitals whose entropy is above that part of the largest. */
export function thresholdCounts(entropies: readonly number[]): { threshold: number; count: number }[] {
  const largest = Math.max(...entropies);
  return THRESHOLDS.map((threshold) => ({
    threshold,
    count: entropies.filter((each) => each > threshold * largest).length,
  }));
}

/**
 * The threshold at which the first plateau starts: ten equal counts in a row. One that keeps more than `most`
 * orbitals is passed over if there is a later one that does not.
 */
export function firstPlateau(entropies: readonly number[], most = Infinity): number | undefined {
  const counts = thresholdCounts(entropies);
  const flat = counts.filter(({ count }, step) => count === counts[step + PLATEAU_LENGTH - 1]?.count);
  return (flat.find(({ count }) => count <= most) ?? flat.at(0))?.threshold;
}
