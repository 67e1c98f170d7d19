// The determinants of one electron count, spin projection and irrep, and where each lies in a CI vector.
//
// Signs: a determinant is all its alpha creators in ascending order, then all its beta creators, on the vacuum.
// Layout: one row for each alpha string, in order. A row holds the beta strings, in order, of the one irrep that
// completes the determinant's.
import type { SpinCounts } from "../geometry/molecule";
import type { OrbitalSymmetry } from "../orbital-set";
import { lowestString, stringCounts, stringIrrep, type StringSet, stringSet } from "./strings";

/** The masks of its two strings. */
export interface Determinant {
  readonly alpha: bigint;
  readonly beta: bigint;
}

/** What fixes the determinants. A Hamiltonian is one. */
export interface Filling extends SpinCounts {
  readonly symmetry: OrbitalSymmetry;
}

export interface DeterminantSpace {
  readonly orbitals: number;
  readonly alpha: StringSet;
  readonly beta: StringSet;
  readonly irrep: number;
  readonly size: number;
  /** The determinant of alpha string a and beta string b is at offsets[a] + b, if its irrep is right. */
  readonly offsets: Int32Array;
}

export function referenceDeterminant({ alpha, beta }: SpinCounts): Determinant {
  return { alpha: lowestString(alpha), beta: lowestString(beta) };
}

export function determinantIrrep({ alpha, beta }: Determinant, { irreps }: OrbitalSymmetry): number {
  return stringIrrep(alpha ^ beta, irreps);
}

/** By default, in the irrep of the reference determinant. */
export function determinantSpace(
  filling: Filling,
  irrep = determinantIrrep(referenceDeterminant(filling), filling.symmetry),
): DeterminantSpace {
  const alpha = stringSet(filling.symmetry.irreps, filling.alpha);
  const beta = filling.beta === filling.alpha ? alpha : stringSet(filling.symmetry.irreps, filling.beta);
  return inIrrep({ alpha, beta }, irrep);
}

/** The determinants that the same strings make in another irrep. */
export function inIrrep({ alpha, beta }: Pick<DeterminantSpace, "alpha" | "beta">, irrep: number): DeterminantSpace {
  const offsets = new Int32Array(alpha.masks.length);
  let size = 0;
  for (let a = 0; a < offsets.length; a++) {
    const partner = alpha.irreps[a] ^ irrep;
    offsets[a] = size - beta.starts[partner];
    size += beta.starts[partner + 1] - beta.starts[partner];
  }
  return { orbitals: alpha.orbitalIrreps.length, alpha, beta, irrep, size, offsets };
}

/** The size of `determinantSpace(filling, irrep)`, without building it. */
export function determinantCount({ alpha, beta, symmetry }: Filling, irrep: number): number {
  const betaCounts = stringCounts(symmetry.irreps, beta);
  return stringCounts(symmetry.irreps, alpha).reduce((sum, count, own) => sum + count * betaCounts[own ^ irrep], 0);
}

/** −1 for a determinant outside the space. */
export function determinantIndex(space: DeterminantSpace, { alpha, beta }: Determinant): number {
  const a = space.alpha.indexOf.get(alpha);
  const b = space.beta.indexOf.get(beta);
  if (a === undefined || b === undefined) return -1;
  return (space.alpha.irreps[a] ^ space.beta.irreps[b]) === space.irrep ? space.offsets[a] + b : -1;
}

export function determinantAt({ alpha, beta, irrep, offsets }: DeterminantSpace, index: number): Determinant {
  // The last row that starts at or before the index.
  let low = 0;
  for (let high = offsets.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] + beta.starts[alpha.irreps[middle] ^ irrep] <= index) low = middle;
    else high = middle - 1;
  }
  return { alpha: alpha.masks[low], beta: beta.masks[index - offsets[low]] };
}

/** "22ab00": one character for each orbital. */
export function determinantLabel({ alpha, beta }: Determinant, orbitals: number): string {
  const bit = (mask: bigint, orbital: number): number => Number((mask >> BigInt(orbital)) & 1n);
  return Array.from({ length: orbitals }, (_, p) => "0ab2"[bit(alpha, p) + 2 * bit(beta, p)]).join("");
}
