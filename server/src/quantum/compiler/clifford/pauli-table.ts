import { type Angle, scaleAngle } from "../../circuit/angle";
import { type Gate, gate } from "../../circuit/circuit";
import { bitsOf } from "../../pauli/bits";
import type { PauliString } from "../../pauli/pauli-string";
import { conjugationTable, ROTATION_NAMES, X, Z } from "./conjugation";

/** The power of i in the product of two letters, at 4 · left + right: XZ = −iY, and so on. */
const PRODUCT_PHASES = [0, 0, 0, 0, 0, 0, 3, 1, 0, 1, 0, 3, 0, 3, 1, 0];

/** Signed Pauli strings, one a row, which Clifford gates change together. */
export class PauliTable {
  /** Qubit by qubit, so that a gate reads two runs of memory. */
  readonly letters: Uint8Array;
  /** 1 for a minus. */
  readonly signs: Uint8Array;

  constructor(
    readonly qubits: number,
    readonly rows: number,
  ) {
    this.letters = new Uint8Array(qubits * rows);
    this.signs = new Uint8Array(rows);
  }

  static of(qubits: number, paulis: readonly PauliString[]): PauliTable {
    const table = new PauliTable(qubits, paulis.length);
    paulis.forEach(({ x, z }, row) => {
      for (const qubit of bitsOf(x)) table.letters[qubit * table.rows + row] = X;
      for (const qubit of bitsOf(z)) table.letters[qubit * table.rows + row] |= Z;
    });
    return table;
  }

  /** Rows 2q and 2q + 1 are X and Z on qubit q. */
  static identity(qubits: number): PauliTable {
    const table = new PauliTable(qubits, 2 * qubits);
    for (let row = 0; row < table.rows; row++) table.set(row, row >> 1, row % 2 ? Z : X);
    return table;
  }

  get(row: number, qubit: number): number {
    return this.letters[qubit * this.rows + row];
  }

  set(row: number, qubit: number, letter: number): void {
    this.letters[qubit * this.rows + row] = letter;
  }

  support(row: number): number[] {
    const qubits: number[] = [];
    for (let qubit = 0; qubit < this.qubits; qubit++) if (this.get(row, qubit)) qubits.push(qubit);
    return qubits;
  }

  /** A new table of those rows, in that order. */
  select(rows: readonly number[]): PauliTable {
    const table = new PauliTable(this.qubits, rows.length);
    rows.forEach((source, row) => {
      table.signs[row] = this.signs[source];
      for (let qubit = 0; qubit < this.qubits; qubit++) table.set(row, qubit, this.get(source, qubit));
    });
    return table;
  }

  anticommute(first: number, second: number): boolean {
    let parity = 0;
    for (let start = 0; start < this.letters.length; start += this.rows) {
      parity ^= PRODUCT_PHASES[4 * this.letters[start + first] + this.letters[start + second]];
    }
    return (parity & 1) === 1;
  }

  /** P → G P G† for the rows from `first` on. */
  conjugate(step: Gate, first = 0): void {
    const table = conjugationTable(step);
    if (step.qubits.length === 2) return this.conjugatePair(table, step.qubits[0], step.qubits[1], first);
    const { letters, signs, rows } = this;
    const start = step.qubits[0] * rows;
    for (let row = first; row < rows; row++) {
      const entry = table[letters[start + row]];
      letters[start + row] = entry & 3;
      signs[row] ^= entry >> 4;
    }
  }

  conjugatePair(table: Uint8Array, a: number, b: number, first = 0): void {
    const { letters, signs, rows } = this;
    for (let row = first; row < rows; row++) {
      const entry = table[letters[a * rows + row] | (letters[b * rows + row] << 2)];
      letters[a * rows + row] = entry & 3;
      letters[b * rows + row] = (entry >> 2) & 3;
      signs[row] ^= entry >> 4;
    }
  }

  /** target ← i^phase · target · source, which must be Hermitian. */
  multiply(target: number, source: number, phase = 0): void {
    const { letters, signs } = this;
    for (let start = 0; start < letters.length; start += this.rows) {
      phase += PRODUCT_PHASES[4 * letters[start + target] + letters[start + source]];
      letters[start + target] ^= letters[start + source];
    }
    signs[target] ^= signs[source] ^ ((phase >> 1) & 1);
  }

  /** The rotation about a row that acts on that qubit alone. */
  rotation(row: number, qubit: number, angle: Angle): Gate {
    return gate(ROTATION_NAMES[this.get(row, qubit)]!, [qubit], scaleAngle(angle, this.signs[row] ? -1 : 1));
  }
}
