import { addFloat, addressOf, getFloat } from "../shared/memory";
import { addScaled } from "../shared/vectors";

/** target[i, j, k, l] += factor · source[i s0 + j s1 + k s2 + l s3]. Task t takes the t-th of `parts` runs of (i, j). */
// prettier-ignore
export function addPermuted(
  task: i32, _thread: i32, parts: i32, n0: i32, n1: i32, n2: i32, n3: i32,
  source: usize, s0: i32, s1: i32, s2: i32, s3: i32, factor: f64, target: usize,
): void {
  const run = (n0 * n1 + parts - 1) / parts;
  for (let ij = task * run, end = min(n0 * n1, ij + run); ij < end; ij++) {
    let from = addressOf(source, (ij / n1) * s0 + (ij % n1) * s1);
    let row = addressOf(target, ij * n2 * n3);
    for (let k = 0; k < n2; k++, from = addressOf(from, s2), row = addressOf(row, n3)) {
      if (s3 === 1) addScaled(n3, row, factor, from);
      else for (let l = 0; l < n3; l++) addFloat(row, l, factor * getFloat(from, l * s3));
    }
  }
}
