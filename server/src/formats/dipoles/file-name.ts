/** The electrons and orbitals of `water_6-6.log`, from the name alone. Dates and names such as 6-31G are passed over. */
export function countsInName(path: string): [electrons: number, orbitals: number] | undefined {
  const name = path.slice(path.search(/[^/\\]*$/)).replace(/\d{4}-\d\d-\d\d|[36]-\d{2,3}\+*g/gi, "_");
  const pairs = [...name.matchAll(/(?<!\d)(?=(\d{1,3})-(\d{1,3})(?!\d))/g)].filter(
    ([, electrons, orbitals]) => Number(electrons) > 0 && Number(electrons) <= 2 * Number(orbitals),
  );
  // In `co2-6-6`, the 2 belongs to the formula.
  const pair = pairs.findLast(({ index }) => !/[a-z]/i.test(name[index - 1] ?? "")) ?? pairs.at(-1);
  return pair && [Number(pair[1]), Number(pair[2])];
}
