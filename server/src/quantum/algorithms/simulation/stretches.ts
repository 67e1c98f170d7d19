// Rotations that leave some alpha orbitals alone never mix strings that differ there. So threads can each take the
// strings with one filling of those orbitals through a whole stretch of rotations, without meeting, and in their own cache.
import { range } from "../../../numerics/matrix";
import { KNOWN_ORBITALS, type Planes } from "./plane-rotations";

export interface Stretch {
  readonly first: number;
  readonly end: number;
  /** A mask of the orbitals that are left alone. */
  readonly resting: number;
  /** Their fillings. */
  readonly tasks: number;
}

/** Pairs of determinants in a rotation, for each task. With fewer, finding its strings is much of a task's work. */
const TASK_PAIRS = 1500;
const MOST_RESTING = 4;

/** It depends on the ansatz alone, so that sums by task are the same on any number of threads. */
export function stretchesOf(rotations: readonly Planes[], orbitals: number): Stretch[] {
  const meanPairs = rotations.reduce((sum, { pairs }) => sum + pairs, 0) / (rotations.length + 1);
  const wanted = Math.max(0, Math.min(MOST_RESTING, Math.floor(Math.log2(meanPairs / TASK_PAIRS))));
  const stretches: Stretch[] = [];
  for (let first = 0, end = 0; first < rotations.length; first = end) {
    let free = range(0, Math.min(orbitals, KNOWN_ORBITALS)).map((orbital) => 1 << orbital);
    for (; end < rotations.length; end++) {
      const { changed } = rotations[end];
      const left = free.filter((bit) => !(bit & changed));
      if (left.length < wanted && end > first) break;
      free = left;
    }
    const bits = free.slice(0, wanted);
    stretches.push({ first, end, resting: bits.reduce((mask, bit) => mask | bit, 0), tasks: 2 ** bits.length });
  }
  return stretches;
}
