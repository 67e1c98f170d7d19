/** The indices below `length` with the `count` highest scores, best first. The lower index wins a tie. */
export function highestScoring(length: number, count: number, score: (index: number) => number): number[] {
  let kept: { index: number; value: number }[] = [];
  let cut = -Infinity;
  const trim = (): void => {
    kept = kept.sort((a, b) => b.value - a.value || a.index - b.index).slice(0, count);
    if (kept.length === count) cut = kept.at(-1)?.value ?? Infinity;
  };
  for (let index = 0; index < length; index++) {
    const value = score(index);
    if (value > cut && kept.push({ index, value }) > 2 * count) trim();
  }
  trim();
  return kept.map(({ index }) => index);
}
