// Turns operations into the steps that the kernel runs, choosing for each the cheapest step that its zeros allow.
import type { MatrixOperation, Operation } from "./fusion";

// As in kernels/statevector/index.ts.
const EXCHANGE = 0;
const SCALE = 1;
const MIX_TWO = 2;
const MIX_FOUR = 3;
const DEPOLARIZE = 4;
export const STEP_LENGTH = 5;

const ROUNDING = 1e-15;

export interface GateProgram {
  readonly steps: number[];
  readonly numbers: number[];
}

function addMatrix(
  { steps, numbers }: GateProgram,
  { qubits, matrix }: MatrixOperation,
  bitOf: readonly number[],
): void {
  const size = 2 * qubits.length;
  const [first, second] = [bitOf[qubits[0]], size === 4 ? bitOf[qubits[1]] : 0];
  const mask = first | second;
  const offsets = [0, first, second, mask];
  const equals = (row: number, column: number, value: number): boolean =>
    Math.abs(matrix[2 * (size * row + column)] - value) + Math.abs(matrix[2 * (size * row + column) + 1]) < ROUNDING;
  const addStep = (kind: number, indices: readonly number[], a: number, b: number): void => {
    steps.push(kind, mask, a, b, numbers.length);
    for (const row of indices) {
      for (const column of indices) {
        const place = 2 * (size * row + column);
        numbers.push(matrix[place], matrix[place], -matrix[place + 1], matrix[place + 1]);
      }
    }
  };

  const partners = [0, 1, 2, 3];
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      if (equals(i, j, 0) && equals(j, i, 0)) continue;
      if (partners[i] !== i || partners[j] !== j) return addStep(MIX_FOUR, [0, 1, 2, 3], first, second);
      partners[i] = j;
      partners[j] = i;
    }
  }
  for (let i = 0; i < size; i++) {
    const j = partners[i];
    if (j === i && !equals(i, i, 1)) addStep(SCALE, [i], offsets[i], 0);
    if (j <= i) continue;
    const exchanges = equals(i, j, 1) && equals(j, i, 1) && equals(i, i, 0) && equals(j, j, 0);
    addStep(exchanges ? EXCHANGE : MIX_TWO, exchanges ? [] : [i, j], offsets[i], offsets[j]);
  }
}

/** `bitOf` gives, for each qubit, its bit in the index of an amplitude. */
export function gateProgram(operations: readonly Operation[], bitOf: readonly number[]): GateProgram {
  const program: GateProgram = { steps: [], numbers: [] };
  for (const operation of operations) {
    if ("matrix" in operation) {
      addMatrix(program, operation, bitOf);
    } else {
      const [row1, row2, column1, column2] = operation.qubits.map((qubit) => bitOf[qubit]);
      program.steps.push(DEPOLARIZE, 0, row1 | column1, row2 | column2, program.numbers.length);
      program.numbers.push(operation.probability, 0);
    }
  }
  return program;
}
