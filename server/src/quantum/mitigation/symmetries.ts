// The parities that a circuit conserves whatever its angles are, such as those of the α and β electrons and of the
// point group. With the Clifford gates moved to the end, they are the Z strings that commute with every rotation.
import { fixedAngle } from "../circuit/angle";
import { X } from "../compiler/clifford/conjugation";
import { PauliTable } from "../compiler/clifford/pauli-table";
import type { Placed } from "../compiler/compile";
import { instructionsOf, programOf } from "../compiler/network/program";
import { maskOf, popCount } from "../pauli/bits";
import { movePauli, type PauliString } from "../pauli/pauli-string";

export interface Symmetry {
  readonly pauli: PauliString;
  readonly value: 1 | -1;
}

/** Independent strings on the logical qubits that the state fixes and that commute with all the terms. */
export function conservedSymmetries(placed: Placed, terms: readonly PauliString[]): Symmetry[] {
  const { qubits, gates } = placed.circuit;
  const instructions = gates.flatMap(instructionsOf);
  const observed = terms.map((pauli) => ({ pauli: movePauli(pauli, placed.layout), angle: fixedAngle(1) }));
  const { table, turns } = programOf(qubits, [...instructions, ...observed]);

  let masks = Array.from({ length: qubits }, (_, qubit) => 1 << qubit);
  for (let row = 0; row < turns.length; row++) {
    const flips = table.support(row).reduce((mask, qubit) => mask | ((table.get(row, qubit) & X) << qubit), 0);
    const isBroken = (mask: number): boolean => popCount(mask & flips) % 2 === 1;
    const lost = masks.find(isBroken);
    if (lost) masks = masks.filter((mask) => mask !== lost).map((mask) => (isBroken(mask) ? mask ^ lost : mask));
  }

  const images = PauliTable.of(
    qubits,
    masks.map((mask) => ({ x: 0n, z: BigInt(mask) })),
  );
  for (const instruction of instructions) if (!("pauli" in instruction)) images.conjugate(instruction);
  return masks.map((_, row) => {
    const part = (bit: number): bigint =>
      maskOf([...placed.layout.keys()].filter((q) => images.get(row, placed.layout[q]) & bit));
    return { pauli: { x: part(1), z: part(2) }, value: images.signs[row] ? -1 : 1 };
  });
}
