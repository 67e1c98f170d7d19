// Sorted insertion (Crawford et al., Quantum 5, 385, 2021): the largest terms go first, each into the first group that
// takes it. That keeps large terms together, which saves more shots than making the groups few.
import { popCount } from "../pauli/bits";
import { isIdentity, type PauliSum } from "../pauli/pauli-sum";

export type Grouping = "commuting" | "qubitwise";

export function compatible({ words, x, z }: PauliSum, a: number, b: number, grouping: Grouping): boolean {
  let clashes = 0;
  for (let word = 0; word < words; word++) {
    const differing = (x[a * words + word] & z[b * words + word]) ^ (z[a * words + word] & x[b * words + word]);
    clashes = grouping === "commuting" ? clashes ^ differing : clashes | differing;
  }
  return grouping === "commuting" ? popCount(clashes) % 2 === 0 : clashes === 0;
}

/** The terms but the identity, by falling size. Those that symmetry makes equal keep their order despite rounding. */
export function termsBySize(sum: PauliSum, count = Infinity): number[] {
  const sizes = Float32Array.from(sum.coefficients).map((size, term) => (isIdentity(sum, term) ? -1 : Math.abs(size)));
  const least = count < sizes.length ? sizes.slice().sort()[sizes.length - count] : 0;
  const terms: number[] = [];
  sizes.forEach((size, term) => size >= Math.max(0, least) && terms.push(term));
  return terms.sort((a, b) => sizes[b] - sizes[a]).slice(0, count);
}

/** Each group lists its terms. The identity is in none. */
export function sortedInsertion(sum: PauliSum, grouping: Grouping): number[][] {
  const groups: number[][] = [];
  for (const term of termsBySize(sum)) {
    const home = groups.find((group) => group.every((member) => compatible(sum, term, member, grouping)));
    if (home) home.push(term);
    else groups.push([term]);
  }
  return groups;
}
