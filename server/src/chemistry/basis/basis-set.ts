import type { Vector3 } from "../geometry/molecule";

/** Contracted Gaussians of one angular momentum that share their exponents. */
export interface Contraction {
  readonly angularMomentum: number;
  readonly exponents: readonly number[];
  /** One row for each contracted function, as published: for normalised primitives, the sum not yet normalised. */
  readonly coefficients: readonly (readonly number[])[];
}

export interface Shell extends Contraction {
  /** Index into the molecule's atoms. */
  readonly atom: number;
  readonly center: Vector3;
}

/**
 * One angular momentum of a core potential, or −1 for its local part, in PySCF's form: for each n, the terms
 * coefficient · rⁿ⁻² exp(−exponent r²).
 */
export type CoreChannel = readonly [
  angularMomentum: number,
  byPower: readonly (readonly (readonly [exponent: number, coefficient: number])[])[],
];

export interface CorePotential {
  /** Index into the molecule's atoms; never a ghost. */
  readonly atom: number;
  /** How many it replaces. Hydrogen's GTH potential replaces none. */
  readonly electrons: number;
  /** Absent for a GTH pseudopotential, whose parameters depend on the method. */
  readonly terms?: readonly CoreChannel[];
}

/**
 * Functions run by shell, then by contracted function, then by component. Shells run by atom, then by angular momentum.
 * Components: x, y, z for p; m = -l … l for real solid harmonics; xx, xy, xz, yy, yz, zz (and so on) when Cartesian.
 * Every function has norm 1, each Cartesian component too.
 */
export interface BasisSet {
  readonly name: string;
  readonly cartesian: boolean;
  readonly shells: readonly Shell[];
  /** Absent when every electron is in the basis. */
  readonly corePotentials?: readonly CorePotential[];
}

export function componentCount(angularMomentum: number, cartesian: boolean): number {
  return cartesian ? ((angularMomentum + 1) * (angularMomentum + 2)) / 2 : 2 * angularMomentum + 1;
}

/** The first function of each shell, then the number of functions. */
export function shellOffsets({ shells, cartesian }: BasisSet): number[] {
  const offsets = [0];
  for (const [index, shell] of shells.entries()) {
    offsets.push(offsets[index] + shell.coefficients.length * componentCount(shell.angularMomentum, cartesian));
  }
  return offsets;
}

export function functionCount(basis: BasisSet): number {
  return shellOffsets(basis)[basis.shells.length];
}
