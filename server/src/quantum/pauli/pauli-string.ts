import { bitCount, bitsOf } from "./bits";

/** A Hermitian product of Pauli matrices. Bit q of the masks gives the letter on qubit q: x for X, z for Z, both for Y. */
export interface PauliString {
  readonly x: bigint;
  readonly z: bigint;
}

export interface PauliTerm {
  readonly pauli: PauliString;
  readonly coefficient: number;
}

export type PauliLetter = "I" | "X" | "Z" | "Y";

const LETTERS = ["I", "X", "Z", "Y"] as const;

export function letterAt({ x, z }: PauliString, qubit: number): PauliLetter {
  const shift = BigInt(qubit);
  return LETTERS[Number((x >> shift) & 1n) + 2 * Number((z >> shift) & 1n)];
}

export function commute(a: PauliString, b: PauliString): boolean {
  return bitCount((a.x & b.z) ^ (a.z & b.x)) % 2 === 0;
}

/** `X0 Z1 Y3`; the identity is the empty text. */
export function formatPauli(pauli: PauliString): string {
  return bitsOf(pauli.x | pauli.z)
    .map((qubit) => `${letterAt(pauli, qubit)}${qubit}`)
    .join(" ");
}

/** The same letters, with that of qubit q on qubit places[q]. */
export function movePauli({ x, z }: PauliString, places: readonly number[]): PauliString {
  const move = (mask: bigint): bigint => bitsOf(mask).reduce((moved, q) => moved | (1n << BigInt(places[q])), 0n);
  return { x: move(x), z: move(z) };
}
