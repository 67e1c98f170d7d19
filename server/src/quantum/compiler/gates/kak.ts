// Any two-qubit gate is exp(−i (α XX + β YY + γ ZZ) / 2) between one-qubit gates, and so needs at most three CNOTs.
// In the magic basis, one-qubit gates are real rotations and the middle part is diagonal (Kraus and Cirac, Phys. Rev. A
// 63, 062309; Vatan and Williams, Phys. Rev. A 69, 032315).
import { symmetricEigen } from "../../../numerics/eigen";
import { matrixOf } from "../../../numerics/matrix";
import { type Gate, type GateName, gate, inverseGates } from "../../circuit/circuit";
import { adjoint, type ComplexMatrix, isEqualUpToPhase, matrixProduct, pairMatrix } from "../../circuit/gate-matrix";
import { czThenCx } from "./excitations";
import { gatesOfTurn, quaternionOfMatrix } from "./one-qubit";

const TOLERANCE = 1e-10;
const ONLY_U = new Set<GateName>(["u"]);
const CX = gate("cx", [0, 1]);

/** Columns |00⟩ + |11⟩, i|00⟩ − i|11⟩, i|01⟩ + i|10⟩ and |01⟩ − |10⟩. */
// prettier-ignore
const MAGIC = [
  1, 0, 0, 1, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 1, 1, 0,
  0, 0, 0, 0, 0, 1, -1, 0,
  1, 0, 0, -1, 0, 0, 0, 0,
].map((part) => part * Math.SQRT1_2);

/** The eigenvalues of XX, YY and ZZ on those columns. */
// prettier-ignore
const EIGENVALUES = [[1, -1, 1, -1], [-1, 1, 1, -1], [1, 1, -1, -1]];

/** Turns that make ZZ out of XX, YY and ZZ. */
const TO_ZZ = [[gate("h", [0]), gate("h", [1])], [gate("sx", [0]), gate("sx", [1])], []];

const product = (...factors: ComplexMatrix[]): ComplexMatrix => factors.reduce((a, b) => matrixProduct(a, b));
const transposed = (matrix: ComplexMatrix): ComplexMatrix => adjoint(matrix).map((part, k) => (k % 2 ? -part : part));
const complexOf = (element: (row: number, column: number) => readonly number[]): ComplexMatrix =>
  Array.from({ length: 16 }, (_, index) => element(index >> 2, index & 3)).flat();

/** The two gates of a product of one-qubit gates, read from the blocks through its largest element. */
function oneQubitFactors(matrix: ComplexMatrix): Gate[] {
  const size = (index: number): number => Math.hypot(matrix[2 * index], matrix[2 * index + 1]);
  const largest = [...Array(16).keys()].reduce((a, b) => (size(b) > size(a) ? b : a));
  return [0, 1].flatMap((qubit) => {
    const [row, column] = [4 << qubit, 1 << qubit];
    const corner = largest & ~(row | column);
    const block = [0, column, row, row | column].flatMap((step) =>
      matrix.slice(2 * (corner | step), 2 * (corner | step) + 2),
    );
    return gatesOfTurn(quaternionOfMatrix(block), qubit, ONLY_U);
  });
}

/** Up to one-qubit gates after it, which are found later. Each angle is in [−π/2, π/2]. */
function interactionGates(angles: readonly number[], useRzz: boolean): Gate[] {
  const axes = [0, 1, 2].filter((axis) => Math.abs(angles[axis]) > TOLERANCE);
  if (useRzz || axes.length < 2) {
    return axes.flatMap((axis) => {
      const quarter = Math.abs(angles[axis]) > Math.PI / 2 - TOLERANCE;
      const direct = useRzz ? [gate("rzz", [0, 1], angles[axis])] : [CX, gate("rz", [1], angles[axis]), CX];
      return [...TO_ZZ[axis], ...(quarter && !useRzz ? [gate("cz", [0, 1])] : direct), ...inverseGates(TO_ZZ[axis])];
    });
  }
  // A CNOT turns XX into X on its control, ZZ into Z on its target, and YY into −X Z.
  const [xx, yy, zz] = angles;
  const outer = (x: number, z: number): Gate[] => [CX, gate("rx", [0], x), gate("rz", [1], z)];
  if (axes.length === 3) return [...outer(xx, zz), gate("cz", [0, 1]), gate("rx", [0], -yy), ...czThenCx(0, 1)];
  if (!axes.includes(1)) return [...outer(xx, zz), CX];
  return axes.includes(0)
    ? [...TO_ZZ[1], ...outer(xx, yy), CX]
    : [gate("s", [0]), gate("s", [1]), ...outer(yy, zz), CX];
}

/** The fewest two-qubit gates for a matrix, or nothing if rounding spoils them. */
export function kakGates(unitary: ComplexMatrix, useRzz: boolean): Gate[] | undefined {
  const inMagic = product(adjoint(MAGIC), unitary, MAGIC);
  const symmetric = product(transposed(inMagic), inMagic);
  // Its real and imaginary parts commute, so a mixture of them has the eigenvectors of both, unless it is unlucky.
  for (const mixture of [0.577, -1.618, 3.142]) {
    const mixed = matrixOf(4, 4, (i, j) => symmetric[8 * i + 2 * j] + mixture * symmetric[8 * i + 2 * j + 1]);
    const { data } = symmetricEigen(mixed).vectors;
    // Only one of the two orientations of the eigenvectors is a rotation, and only one choice of square roots fits.
    for (const [orientation, branch] of [
      [1, 0],
      [-1, 0],
      [1, 1],
      [-1, 1],
    ]) {
      const vectors = complexOf((row, column) => [data[4 * row + column] * (column ? 1 : orientation), 0]);
      const diagonal = product(transposed(vectors), symmetric, vectors);
      const phases = [0, 1, 2, 3].map(
        (k) => Math.atan2(diagonal[10 * k + 1], diagonal[10 * k]) / 2 + (k ? 0 : branch * Math.PI),
      );
      const angles = EIGENVALUES.map((signs) => -signs.reduce((sum, sign, k) => sum + sign * phases[k], 0) / 2);
      const reduced = angles.map((angle) => angle - Math.PI * Math.round(angle / Math.PI));
      const opening = oneQubitFactors(product(MAGIC, transposed(vectors), adjoint(MAGIC)));
      const gates = [...opening, ...interactionGates(reduced, useRzz)];
      gates.push(...oneQubitFactors(product(unitary, adjoint(pairMatrix(gates)))));
      if (isEqualUpToPhase(pairMatrix(gates), unitary)) return gates;
    }
  }
  return undefined;
}
