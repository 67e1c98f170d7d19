// Up to one-qubit gates before and after, nine Clifford gates on a pair of qubits cost one CNOT: a letter of the first
// qubit controls a letter of the second (Schmitz et al., arXiv:2103.08602). A move is one of them on some pair.
import { type Gate, type GateName, gate } from "../../circuit/circuit";
import { X, Z } from "./conjugation";
import { PauliTable } from "./pauli-table";

/** Entangler 3 · (control letter − 1) + (target letter − 1). */
export const ENTANGLERS = 9;

const TO_Z: readonly (GateName | undefined)[] = [undefined, "h", undefined, "sx"];
const TO_X: readonly (GateName | undefined)[] = [undefined, undefined, "h", "sdg"];

/** Turns a letter into ±Z. */
export function turnToZ(letter: number, qubit: number): Gate[] {
  const name = TO_Z[letter];
  return name ? [gate(name, [qubit])] : [];
}

/** An entangler and two qubits below 4096, as one integer. */
export function moveOf(entangler: number, control: number, target: number): number {
  return entangler | (control << 4) | (target << 16);
}

export const entanglerIn = (move: number): number => move & 15;
export const controlIn = (move: number): number => (move >> 4) & 4095;
export const targetIn = (move: number): number => move >> 16;

export function gatesOfMove(move: number): Gate[] {
  const turn = TO_X[(entanglerIn(move) % 3) + 1];
  return [
    ...turnToZ(Math.floor(entanglerIn(move) / 3) + 1, controlIn(move)),
    ...(turn ? [gate(turn, [targetIn(move)])] : []),
    gate("cx", [controlIn(move), targetIn(move)]),
  ];
}

/** The conjugation table of each entangler. */
export const ENTANGLER_TABLES: readonly Uint8Array[] = Array.from({ length: ENTANGLERS }, (_, entangler) => {
  const table = new PauliTable(2, 16);
  for (let row = 0; row < 16; row++) [row & 3, row >> 2].forEach((letter, qubit) => table.set(row, qubit, letter));
  for (const step of gatesOfMove(moveOf(entangler, 0, 1))) table.conjugate(step);
  return table.signs.map((sign, row) => table.get(row, 0) | (table.get(row, 1) << 2) | (sign << 4));
});

export function applyMove(table: PauliTable, move: number, firstRow = 0): void {
  table.conjugatePair(ENTANGLER_TABLES[entanglerIn(move)], controlIn(move), targetIn(move), firstRow);
}

/** Turns a row that acts on one qubit into +Z, and a second such row that anticommutes with it into +X. */
export function straighten(table: PauliTable, qubit: number, zRow: number, xRow?: number): Gate[] {
  const gates: Gate[] = [];
  const add = (step: Gate): void => {
    gates.push(step);
    table.conjugate(step);
  };
  if (table.get(zRow, qubit) !== Z) turnToZ(table.get(zRow, qubit), qubit).forEach(add);
  if (table.signs[zRow]) add(gate("x", [qubit]));
  if (xRow === undefined) return gates;
  if (table.get(xRow, qubit) !== X) add(gate("s", [qubit]));
  if (table.signs[xRow]) add(gate("z", [qubit]));
  return gates;
}
