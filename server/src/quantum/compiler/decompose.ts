// The textbook synthesis: each Pauli rotation is a change of basis, a ladder of CNOTs, one rz, and the way back.
import { type Circuit, type Gate, gate, inverseGates, withOrigin } from "../circuit/circuit";
import type { Block, LogicalCircuit, PauliRotation } from "../circuit/logical-circuit";
import { bitCount, bitsOf } from "../pauli/bits";

export function ladderGates({ pauli, angle }: PauliRotation): Gate[] {
  const support = bitsOf(pauli.x | pauli.z);
  if (support.length === 0) return [];
  const way = [
    ...bitsOf(pauli.x & ~pauli.z).map((qubit) => gate("h", [qubit])),
    ...bitsOf(pauli.x & pauli.z).map((qubit) => gate("sx", [qubit])),
    ...support.slice(1).map((qubit, index) => gate("cx", [support[index], qubit])),
  ];
  return [...way, gate("rz", support.slice(-1), angle), ...inverseGates(way)];
}

export function ladderCnots(rotations: readonly PauliRotation[]): number {
  return rotations.reduce((sum, { pauli }) => sum + 2 * Math.max(0, bitCount(pauli.x | pauli.z) - 1), 0);
}

export function ladderCnotsOf({ blocks }: LogicalCircuit): number {
  return blocks.reduce((sum, block) => sum + (block.kind === "rotations" ? ladderCnots(block.rotations) : 0), 0);
}

/** The gates of each block in turn, marked with their origin. `synthesize` makes those of a block of rotations. */
export function decompose(
  { qubits, bits, parameters, blocks }: LogicalCircuit,
  synthesize = (rotations: readonly PauliRotation[]): Gate[] => rotations.flatMap(ladderGates),
): Circuit {
  const gatesOf = (block: Block): readonly Gate[] => {
    if (block.kind === "reference") return block.ones.map((qubit) => gate("x", [qubit]));
    return block.kind === "gates" ? block.gates : synthesize(block.rotations);
  };
  const gates: Gate[] = [];
  blocks.forEach((block, origin) => {
    for (const step of gatesOf(block)) gates.push(withOrigin(step, origin));
  });
  return { qubits, bits, parameters, gates };
}
