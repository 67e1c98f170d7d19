// Every mapping, spin order and taper is one thing: an affine map over GF(2) between occupations and qubits.
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { range } from "../../numerics/matrix";
import { bit, bitCount, bitsOf, combineImages, hasBit, maskOf, paritySign } from "../pauli/bits";
import type { PauliTerm } from "../pauli/pauli-string";
import { runsOf, type Scheme } from "./schemes";
import { positionOf, referenceOccupation, reorderingSign, type SpinOrder, spinOrbitalName } from "./spin-orbitals";
import { findSymmetries, spinSymmetries } from "./symmetries";

export interface MappingOptions {
  /** A name, or for each qubit the modes (places in `order`) whose parity it holds. Those must be independent. */
  readonly scheme: Scheme | readonly (readonly number[])[];
  readonly order: SpinOrder;
  readonly taper: "none" | "spin" | "all";
}

export interface Encoding {
  readonly orbitals: number;
  readonly qubits: number;
  readonly order: SpinOrder;
  /** For each spin orbital, the qubits that flip with its occupation. */
  readonly flips: readonly bigint[];
  /** For each spin orbital, the qubits whose parity is its occupation, or for those in `inverted` the opposite. */
  readonly readers: readonly bigint[];
  readonly inverted: bigint;
  /** The Hamiltonian's Z2 symmetries. */
  readonly symmetries: readonly bigint[];
  /** The symmetries that each took a qubit away. They keep the values that they have in `reference`. */
  readonly tapered: readonly bigint[];
  readonly reference: bigint;
}

/** Of a square matrix over GF(2), given by rows. */
function invert(matrix: readonly bigint[]): bigint[] {
  const rows = matrix.map((row, index) => ({ row, inverse: bit(index) }));
  for (let column = 0; column < rows.length; column++) {
    const found = rows.findIndex(({ row }, index) => index >= column && hasBit(row, column));
    [rows[column], rows[found]] = [rows[found], rows[column]];
    const pivot = rows[column];
    for (const other of rows) {
      if (other === pivot || !hasBit(other.row, column)) continue;
      other.row ^= pivot.row;
      other.inverse ^= pivot.inverse;
    }
  }
  return rows.map(({ inverse }) => inverse);
}

/** Removes the last qubit that a symmetry reads: the symmetry's value and the other qubits tell what it holds. */
function taperOne(encoding: Encoding, symmetry: bigint): Encoding {
  const qubits = combineImages(encoding.readers, symmetry);
  const removed = bitsOf(qubits).at(-1);
  // A circuit needs a qubit, even where symmetry leaves a single determinant.
  if (removed === undefined || encoding.qubits === 1) return encoding;

  const isOdd = paritySign(symmetry & (encoding.reference ^ encoding.inverted)) < 0;
  const affected = maskOf(range(0, encoding.readers.length).filter((s) => hasBit(encoding.readers[s], removed)));
  const close = (mask: bigint): bigint =>
    (mask & (bit(removed) - 1n)) | ((mask >> BigInt(removed + 1)) << BigInt(removed));
  return {
    ...encoding,
    qubits: encoding.qubits - 1,
    flips: encoding.flips.map(close),
    readers: encoding.readers.map((reader) => close(hasBit(reader, removed) ? reader ^ qubits : reader)),
    inverted: isOdd ? encoding.inverted ^ affected : encoding.inverted,
    tapered: [...encoding.tapered, symmetry],
  };
}

export function encodingFor(hamiltonian: Hamiltonian, { scheme, order, taper }: MappingOptions): Encoding {
  const { orbitals } = hamiltonian;
  const modes = range(0, 2 * orbitals);
  const positions = modes.map((spinOrbital) => positionOf(spinOrbital, orbitals, order));
  const parities =
    typeof scheme === "string" ? runsOf(scheme, modes.length).map(([first, last]) => range(first, last + 1)) : scheme;
  const held = parities.map((places) => maskOf(modes.filter((s) => places.includes(positions[s]))));
  const whole: Encoding = {
    orbitals,
    qubits: modes.length,
    order,
    flips: modes.map((s) => maskOf(modes.filter((qubit) => hasBit(held[qubit], s)))),
    readers: invert(held),
    inverted: 0n,
    symmetries: findSymmetries(hamiltonian),
    tapered: [],
    reference: referenceOccupation(hamiltonian),
  };
  if (taper === "none") return whole;
  return [...spinSymmetries(orbitals), ...(taper === "all" ? whole.symmetries : [])].reduce(taperOne, whole);
}

/** Whether changing these occupations conserves every one of the symmetries. */
export function conserves(symmetries: readonly bigint[], changed: bigint): boolean {
  return symmetries.every((symmetry) => paritySign(symmetry & changed) > 0);
}

/** The determinant is sign · |state⟩. */
export function encodeDeterminant(encoding: Encoding, determinant: bigint): { state: bigint; sign: number } {
  const { flips, orbitals, order } = encoding;
  return { state: combineImages(flips, determinant), sign: reorderingSign(determinant, orbitals, order) };
}

/**
 * The image of XˣZᶻ on the occupations, which must conserve the tapered symmetries. It is ± a Pauli string, times −i if
 * the string has an odd number of Y.
 */
export function encodeString(encoding: Encoding, x: bigint, z: bigint): PauliTerm {
  const pauli = { x: combineImages(encoding.flips, x), z: combineImages(encoding.readers, z) };
  const sign = paritySign(z & encoding.inverted);
  return { pauli, coefficient: bitCount(pauli.x & pauli.z) & 2 ? -sign : sign };
}

/** What each qubit holds: a spin orbital such as `3α`, or the parity of several. */
export function wireNames({ qubits, flips, orbitals, order }: Encoding, numbers: readonly number[]): string[] {
  const modes = range(0, 2 * orbitals).sort((a, b) => positionOf(a, orbitals, order) - positionOf(b, orbitals, order));
  return range(0, qubits).map((qubit) => {
    const names = modes.filter((s) => hasBit(flips[s], qubit)).map((s) => spinOrbitalName(s, numbers));
    return names.length <= 2 ? names.join("⊕") : `${names[0]}⊕…⊕${names[names.length - 1]}`;
  });
}
