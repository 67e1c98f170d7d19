import { range } from "../../numerics/matrix";

/** The indices below `length` with the `count` highest scores, best first. The lower index wins a tie. */
export function highestScoring(length: number, count: number, score: (index: number) => number): number[] {
  if (count === 0) return [];
  // Candidates gather in order of index. When there are too many, the `count`-th best sets a cut for them and the rest.
  const room = Math.min(length, 3 * count);
  const [indices, values] = [new Int32Array(room), new Float64Array(room)];
  let [size, cut] = [0, -Infinity];
  const trim = (): void => {
    const sorted = values.slice(0, size).sort();
    cut = sorted[size - count];
    let ties = sorted.lastIndexOf(cut) + 1 - (size - count);
    let kept = 0;
    for (let k = 0; k < size; k++) {
      if (values[k] < cut || (values[k] === cut && ties-- <= 0)) continue;
      indices[kept] = indices[k];
      values[kept++] = values[k];
    }
    size = kept;
  };
  for (let index = 0; index < length; index++) {
    const value = score(index);
    if (!(value > cut)) continue;
    indices[size] = index;
    values[size++] = value;
    if (size === 3 * count) trim();
  }
  if (size > count) trim();
  return range(0, size)
    .sort((a, b) => values[b] - values[a] || a - b)
    .map((k) => indices[k]);
}
