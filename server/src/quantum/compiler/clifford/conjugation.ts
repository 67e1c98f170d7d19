// What a Clifford gate does to Pauli letters, worked out from its matrix.
import { quarterTurns } from "../../circuit/angle";
import { type Gate, isUnitary } from "../../circuit/circuit";
import {
  adjoint,
  type ComplexMatrix,
  gateMatrix,
  IDENTITY_2,
  matrixProduct,
  sideBySide,
} from "../../circuit/gate-matrix";

/** Letters are numbered so that the product of two is their exclusive or. The identity is 0. */
export const X = 1;
export const Z = 2;
export const Y = 3;

/** In an entry of a conjugation table, the bit that says that the sign changes. */
const NEGATED = 16;

export const ROTATION_NAMES = [undefined, "rx", "rz", "ry"] as const;

const LETTER_MATRICES = [IDENTITY_2, ...(["x", "z", "y"] as const).map((name) => gateMatrix({ name }))];
const PAIR_MATRICES = LETTER_MATRICES.flatMap((second) => LETTER_MATRICES.map((first) => sideBySide(first, second)));

const tables = new Map<string, Uint8Array>();

export function isClifford(step: Gate): boolean {
  return isUnitary(step) && (step.angles ?? []).every((angle) => quarterTurns(angle) !== undefined);
}

function identify(matrix: ComplexMatrix, paulis: readonly ComplexMatrix[]): number {
  const overlaps = paulis.map((pauli) => pauli.reduce((sum, part, index) => sum + part * matrix[index], 0));
  const letters = overlaps.findIndex((overlap) => Math.abs(overlap) > 1);
  return overlaps[letters] < 0 ? letters | NEGATED : letters;
}

/** P → G P G†. Indices and entries are the letter on the first qubit plus 4 times that on the second. */
export function conjugationTable(step: Gate): Uint8Array {
  const key = step.angles ? step.name + step.angles.map(quarterTurns).join() : step.name;
  let table = tables.get(key);
  if (!table) {
    const matrix = gateMatrix(step);
    const paulis = step.qubits.length === 1 ? LETTER_MATRICES : PAIR_MATRICES;
    table = Uint8Array.from(paulis, (pauli) =>
      identify(matrixProduct(matrixProduct(matrix, pauli), adjoint(matrix)), paulis),
    );
    tables.set(key, table);
  }
  return table;
}
