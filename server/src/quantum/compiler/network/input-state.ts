// What the input |0…0⟩ gives for nothing. A qubit that no rotation has flipped is still |0⟩: a Z on it can be dropped,
// and a gate that it controls does nothing, so the first rotation that flips it can be cleared off all other qubits
// at no cost. Qubits that are never flipped stand for the symmetries of the circuit, and take no part in the network.
import { gate, inverseGates } from "../../circuit/circuit";
import { X } from "../clifford/conjugation";
import { turnToZ } from "../clifford/entanglers";
import type { PauliTable } from "../clifford/pauli-table";
import type { PauliProgram } from "./program";

/** Applies, to the rows from `row` on, the letter of `row` on `target` under the control of `control`. */
function clearLetter(table: PauliTable, row: number, control: number, target: number): void {
  const turn = turnToZ(table.get(row, target), target);
  for (const step of [...turn, gate("cz", [control, target]), ...inverseGates(turn)]) table.conjugate(step, row);
}

/** Changes the table. Returns how many qubits are ever flipped; they become the first ones, in that order. */
export function useInputState({ table, turns }: PauliProgram): number {
  let active = 0;
  for (let row = 0; row < turns.length; row++) {
    const flipped = table.support(row).find((qubit) => qubit >= active && table.get(row, qubit) & X);
    if (flipped === undefined) {
      for (let qubit = active; qubit < table.qubits; qubit++) table.set(row, qubit, 0);
      continue;
    }
    if (flipped !== active) table.conjugate(gate("swap", [flipped, active]), row);
    for (const qubit of table.support(row)) if (qubit !== active) clearLetter(table, row, active, qubit);
    active++;
  }
  return active;
}
