// Of n orbitals, spin orbital p is orbital p with spin α and n + p is orbital p with spin β, whatever the qubits' order.
// A determinant is the mask of its spin orbitals, created in ascending order from left to right.
import type { Determinant } from "../../chemistry/ci/determinant-space";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { range } from "../../numerics/matrix";
import { bit, bitCount, bitsOf, maskOf } from "../pauli/bits";

export type SpinOrder = "blocked" | "interleaved";

export type ElectronCounts = Pick<Hamiltonian, "orbitals" | "alpha" | "beta">;

/** Where a spin orbital stands in the order. */
export function positionOf(spinOrbital: number, orbitals: number, order: SpinOrder): number {
  if (order === "blocked") return spinOrbital;
  return spinOrbital < orbitals ? 2 * spinOrbital : 2 * (spinOrbital - orbitals) + 1;
}

/** The spin orbitals that stand before one: its Jordan-Wigner string. */
export function stringBefore(spinOrbital: number, orbitals: number, order: SpinOrder): bigint {
  if (order === "blocked") return bit(spinOrbital) - 1n;
  const position = positionOf(spinOrbital, orbitals, order);
  return (bit((position + 1) >> 1) - 1n) | ((bit(position >> 1) - 1n) << BigInt(orbitals));
}

/** The sign that a determinant takes when its creation operators are sorted into the order. */
export function reorderingSign(determinant: bigint, orbitals: number, order: SpinOrder): number {
  let swaps = 0;
  for (const spinOrbital of bitsOf(determinant)) {
    swaps += bitCount((determinant & stringBefore(spinOrbital, orbitals, order)) >> BigInt(spinOrbital));
  }
  return swaps % 2 === 0 ? 1 : -1;
}

export function referenceOccupation({ orbitals, alpha, beta }: ElectronCounts): bigint {
  return maskOf([...range(0, alpha), ...range(orbitals, orbitals + beta)]);
}

/** S(S + 1) of the multiplicity that was asked for. */
export function spinSquaredOf({ alpha, beta }: ElectronCounts): number {
  return ((alpha - beta) / 2) * ((alpha - beta) / 2 + 1);
}

export function splitSpins(determinant: bigint, orbitals: number): Determinant {
  return { alpha: determinant & (bit(orbitals) - 1n), beta: determinant >> BigInt(orbitals) };
}

export function joinSpins({ alpha, beta }: Determinant, orbitals: number): bigint {
  return alpha | (beta << BigInt(orbitals));
}

/** `3α`. `numbers` holds the number by which the user knows each active orbital. */
export function spinOrbitalName(spinOrbital: number, numbers: readonly number[]): string {
  return `${numbers[spinOrbital % numbers.length]}${spinOrbital < numbers.length ? "α" : "β"}`;
}
