// Integrals that factor into x, y and z, by the Obara-Saika recurrence for overlaps.
import { type Matrix, zeros } from "../../numerics/matrix";
import { type BasisSet, type Shell, shellOffsets } from "../basis/basis-set";
import { cartesianPowers, componentMatrix, type Powers, radialCoefficients } from "../basis/harmonics";

/** One-dimensional integrals lie at i · SIDE + j, for the powers i and j of the two functions. */
const SIDE = 10;

/** exp(−46) = 1e-20: primitives further apart than this do not overlap. */
const NEGLIGIBLE_DECAY = 46;

/** A factor of an operator along one axis: a power of that coordinate, or −½ times the second derivative. */
type Factor = 0 | 1 | 2 | typeof KINETIC;
const KINETIC = 3;

/** A sum of products of factors along x, y and z. */
type Operator = readonly (readonly [Factor, Factor, Factor])[];

const tables = new Float64Array(3 * 4 * SIDE * SIDE);
const tableStart = (axis: number, factor: number): number => (4 * axis + factor) * SIDE * SIDE;

/** Fills the tables of one axis for two primitives, leaving out the factor exp(−μ R²) (π/p)^(3/2). */
function fillTables(axis: number, left: Shell, right: Shell, alpha: number, beta: number): void {
  const [la, lb] = [left.angularMomentum, right.angularMomentum];
  const b = right.center[axis];
  const separation = left.center[axis] - b;
  const fromLeft = (-beta * separation) / (alpha + beta);
  const fromRight = (alpha * separation) / (alpha + beta);
  const half = 0.5 / (alpha + beta);
  const start = tableStart(axis, 0);
  for (let i = 0; i <= la; i++) {
    const row = start + i * SIDE;
    tables[row] = i === 0 ? 1 : fromLeft * tables[row - SIDE] + (i > 1 ? half * (i - 1) * tables[row - 2 * SIDE] : 0);
    for (let j = 0; j < lb + 2; j++) {
      const lowered = (i > 0 ? i * tables[row - SIDE + j] : 0) + (j > 0 ? j * tables[row + j - 1] : 0);
      tables[row + j + 1] = fromRight * tables[row + j] + half * lowered;
    }
    for (let j = 0; j <= lb; j++) {
      const same = tables[row + j];
      const up = tables[row + j + 1];
      const twiceUp = tables[row + j + 2];
      const twiceDown = j > 1 ? tables[row + j - 2] : 0;
      const place = i * SIDE + j;
      tables[tableStart(axis, 1) + place] = up + b * same;
      tables[tableStart(axis, 2) + place] = twiceUp + 2 * b * up + b * b * same;
      tables[tableStart(axis, KINETIC) + place] =
        beta * (2 * j + 1) * same - 2 * beta * beta * twiceUp - 0.5 * j * (j - 1) * twiceDown;
    }
  }
}

/** For two angular momenta: the products in each pair of components, as [component a, b, factor, x, y, z places]. */
function productTerms(la: number, lb: number, left: BasisSet, right: BasisSet, operator: Operator): Float64Array {
  const monomials = (l: number, { cartesian }: BasisSet): [number, number, Powers][] => {
    const { columns, data } = componentMatrix(l, cartesian);
    const powers = cartesianPowers(l);
    return [...data.entries()]
      .filter(([, value]) => value !== 0)
      .map(([index, value]) => [Math.floor(index / columns), value, powers[index % columns]]);
  };
  const terms: number[] = [];
  for (const [a, leftValue, i] of monomials(la, left)) {
    for (const [b, rightValue, j] of monomials(lb, right)) {
      for (const factors of operator) {
        const places = factors.map((factor, axis) => tableStart(axis, factor) + i[axis] * SIDE + j[axis]);
        terms.push(a, b, leftValue * rightValue, ...places);
      }
    }
  }
  return Float64Array.from(terms);
}

function addTerms(result: Matrix, corner: number, weight: number, terms: Float64Array): void {
  const { columns, data } = result;
  for (let t = 0; t < terms.length; t += 6) {
    const product = tables[terms[t + 3]] * tables[terms[t + 4]] * tables[terms[t + 5]];
    data[corner + terms[t] * columns + terms[t + 1]] += weight * terms[t + 2] * product;
  }
}

function operatorMatrices(operators: readonly Operator[], left: BasisSet, right: BasisSet): Matrix[] {
  const [leftOffsets, rightOffsets] = [shellOffsets(left), shellOffsets(right)];
  const [leftRadial, rightRadial] = [left, right].map(({ shells }) => shells.map(radialCoefficients));
  const columns = rightOffsets[right.shells.length];
  const results = operators.map(() => zeros(leftOffsets[left.shells.length], columns));
  const termsByMomenta: Float64Array[][] = [];

  function addShellPair(s: number, t: number): void {
    const [a, b] = [left.shells[s], right.shells[t]];
    const [la, lb] = [a.angularMomentum, b.angularMomentum];
    const terms = (termsByMomenta[la * SIDE + lb] ??= operators.map((op) => productTerms(la, lb, left, right, op)));
    const leftStep = componentMatrix(la, left.cartesian).rows;
    const rightStep = componentMatrix(lb, right.cartesian).rows;
    const squaredDistance = a.center.reduce((sum, x, axis) => sum + (x - b.center[axis]) ** 2, 0);
    for (let p = 0; p < a.exponents.length; p++) {
      for (let q = 0; q < b.exponents.length; q++) {
        const sum = a.exponents[p] + b.exponents[q];
        const decay = (a.exponents[p] * b.exponents[q] * squaredDistance) / sum;
        if (decay > NEGLIGIBLE_DECAY) continue;
        for (let axis = 0; axis < 3; axis++) fillTables(axis, a, b, a.exponents[p], b.exponents[q]);
        const prefactor = Math.exp(-decay) * (Math.PI / sum) * Math.sqrt(Math.PI / sum);
        for (let c = 0; c < leftRadial[s].length; c++) {
          for (let d = 0; d < rightRadial[t].length; d++) {
            const weight = prefactor * leftRadial[s][c][p] * rightRadial[t][d][q];
            if (weight === 0) continue;
            const corner = (leftOffsets[s] + c * leftStep) * columns + rightOffsets[t] + d * rightStep;
            for (let k = 0; k < results.length; k++) addTerms(results[k], corner, weight, terms[k]);
          }
        }
      }
    }
  }

  const symmetric = left === right;
  for (let s = 0; s < left.shells.length; s++) {
    for (let t = 0; t < (symmetric ? s + 1 : right.shells.length); t++) addShellPair(s, t);
  }
  for (const { data } of symmetric ? results : []) {
    for (let i = 0; i < columns; i++) for (let j = 0; j < i; j++) data[j * columns + i] = data[i * columns + j];
  }
  return results;
}

export function overlapMatrix(basis: BasisSet, other = basis): Matrix {
  return operatorMatrices([[[0, 0, 0]]], basis, other)[0];
}

export function kineticMatrix(basis: BasisSet): Matrix {
  // prettier-ignore
  return operatorMatrices([[[KINETIC, 0, 0], [0, KINETIC, 0], [0, 0, KINETIC]]], basis, basis)[0];
}

/** x, y and z about the origin, in bohr and without the electron's charge. */
export function dipoleMatrices(basis: BasisSet): Matrix[] {
  return operatorMatrices([[[1, 0, 0]], [[0, 1, 0]], [[0, 0, 1]]], basis, basis);
}

/** xx, xy, xz, yy, yz and zz about the origin. */
export function secondMomentMatrices(basis: BasisSet): Matrix[] {
  const operators = cartesianPowers(2).map((powers) => [powers as readonly [Factor, Factor, Factor]]);
  return operatorMatrices(operators, basis, basis);
}
