import type { Matrix } from "../numerics/matrix";

/** Irreps of D2h or a subgroup, numbered so that a product is the XOR of its factors and 0 is totally symmetric. */
export interface OrbitalSymmetry {
  readonly group: string;
  /** By irrep number: `A1`, `B2u`. */
  readonly names: readonly string[];
  /** One for each orbital. */
  readonly irreps: readonly number[];
}

/** Orthonormal orbitals: doubly occupied, then singly occupied, then empty in the reference determinant. */
export interface OrbitalSet {
  /** One row for each basis function, one column for each orbital. */
  readonly coefficients: Matrix;
  /** Diagonal of the Fock matrix, in hartree. */
  readonly energies: readonly number[];
  /** 2, 1 or 0, or natural occupations. */
  readonly occupations: readonly number[];
  readonly symmetry: OrbitalSymmetry;
}

export function noSymmetry(orbitals: number): OrbitalSymmetry {
  return { group: "C1", names: ["A"], irreps: new Array<number>(orbitals).fill(0) };
}
