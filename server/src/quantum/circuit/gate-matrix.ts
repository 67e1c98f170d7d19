// Small complex matrices: row by row, real and imaginary parts in turn. A gate's first qubit is the low bit of an index.
import { angleValue } from "./angle";
import type { Gate, GateName } from "./circuit";

export type ComplexMatrix = readonly number[];

const R = Math.SQRT1_2;

// prettier-ignore
const FIXED: Partial<Record<GateName, ComplexMatrix>> = {
  x: [0, 0, 1, 0, 1, 0, 0, 0],
  y: [0, 0, 0, -1, 0, 1, 0, 0],
  z: [1, 0, 0, 0, 0, 0, -1, 0],
  h: [R, 0, R, 0, R, 0, -R, 0],
  s: [1, 0, 0, 0, 0, 0, 0, 1],
  sdg: [1, 0, 0, 0, 0, 0, 0, -1],
  sx: [0.5, 0.5, 0.5, -0.5, 0.5, -0.5, 0.5, 0.5],
  sxdg: [0.5, -0.5, 0.5, 0.5, 0.5, 0.5, 0.5, -0.5],
  cx: permutationMatrix([0, 3, 2, 1]),
  swap: permutationMatrix([0, 2, 1, 3]),
  cz: diagonalMatrix([[1, 0], [1, 0], [1, 0], [-1, 0]]),
  ecr: [
    0, 0, R, 0, 0, 0, 0, R,
    R, 0, 0, 0, 0, -R, 0, 0,
    0, 0, 0, R, 0, 0, R, 0,
    0, -R, 0, 0, R, 0, 0, 0,
  ],
};

function permutationMatrix(columns: readonly number[]): ComplexMatrix {
  return columns.flatMap((one) => columns.flatMap((_, column) => [Number(column === one), 0]));
}

function diagonalMatrix(entries: readonly (readonly number[])[]): ComplexMatrix {
  return entries.flatMap((entry, row) => entries.flatMap((_, column) => (row === column ? entry : [0, 0])));
}

export const IDENTITY_2: ComplexMatrix = permutationMatrix([0, 1]);
const IDENTITY_4: ComplexMatrix = permutationMatrix([0, 1, 2, 3]);

/** The matrix of a unitary gate whose angles are fixed. */
export function gateMatrix({ name, angles = [] }: Pick<Gate, "name" | "angles">): ComplexMatrix {
  const fixed = FIXED[name];
  if (fixed) return fixed;
  if (angles.length === 0) throw new Error(`A ${name} has no matrix.`);
  const half = angleValue(angles[0]) / 2;
  const c = Math.cos(half);
  const s = Math.sin(half);
  if (name === "rx") return [c, 0, 0, -s, 0, -s, c, 0];
  if (name === "ry") return [c, 0, -s, 0, s, 0, c, 0];
  if (name === "rz") return [c, -s, 0, 0, 0, 0, c, s];
  if (name === "rzz") return diagonalMatrix([-s, s, s, -s].map((imaginary) => [c, imaginary]));
  const phi = angleValue(angles[1]);
  const lambda = angleValue(angles[2]);
  const polar = (length: number, phase: number): number[] => [length * Math.cos(phase), length * Math.sin(phase)];
  return [c, 0, ...polar(-s, lambda), ...polar(s, phi), ...polar(c, phi + lambda)];
}

function sizeOf(matrix: ComplexMatrix): number {
  return Math.round(Math.sqrt(matrix.length / 2));
}

/** a · b: b acts first. */
export function matrixProduct(a: ComplexMatrix, b: ComplexMatrix): number[] {
  const size = sizeOf(a);
  const product: number[] = [];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      let real = 0;
      let imaginary = 0;
      for (let k = 0; k < size; k++) {
        const i = 2 * (row * size + k);
        const j = 2 * (k * size + column);
        real += a[i] * b[j] - a[i + 1] * b[j + 1];
        imaginary += a[i] * b[j + 1] + a[i + 1] * b[j];
      }
      product.push(real, imaginary);
    }
  }
  return product;
}

export function adjoint(matrix: ComplexMatrix): number[] {
  const size = sizeOf(matrix);
  const result: number[] = [];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      result.push(matrix[2 * (column * size + row)], -matrix[2 * (column * size + row) + 1]);
    }
  }
  return result;
}

/** The two-qubit matrix of `first` on the first qubit and `second` on the second. */
export function sideBySide(first: ComplexMatrix, second: ComplexMatrix): number[] {
  const result: number[] = [];
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column < 4; column++) {
      const i = 2 * (2 * (row & 1) + (column & 1));
      const j = 2 * (2 * (row >> 1) + (column >> 1));
      result.push(
        first[i] * second[j] - first[i + 1] * second[j + 1],
        first[i] * second[j + 1] + first[i + 1] * second[j],
      );
    }
  }
  return result;
}

/** The same two-qubit operation with its qubits named in the other order. */
export function withQubitsExchanged(matrix: ComplexMatrix): number[] {
  const order = [0, 2, 1, 3];
  const result: number[] = [];
  for (const row of order) {
    for (const column of order) result.push(matrix[2 * (4 * row + column)], matrix[2 * (4 * row + column) + 1]);
  }
  return result;
}

/** For gates on qubits 0 and 1. */
export function pairMatrix(gates: readonly Gate[]): ComplexMatrix {
  return gates.reduce((product, step) => {
    const matrix = gateMatrix(step);
    if (step.qubits.length === 2) return matrixProduct(step.qubits[0] ? withQubitsExchanged(matrix) : matrix, product);
    return matrixProduct(step.qubits[0] ? sideBySide(IDENTITY_2, matrix) : sideBySide(matrix, IDENTITY_2), product);
  }, IDENTITY_4);
}

/** For two-qubit unitaries: a† b must be a multiple of the identity. */
export function isEqualUpToPhase(a: ComplexMatrix, b: ComplexMatrix): boolean {
  const quotient = matrixProduct(adjoint(a), b);
  return quotient.every((part, k) => Math.abs(part - (k % 10 < 2 ? quotient[k % 10] : 0)) < 1e-9);
}
