// Products of two shells, expanded in Hermite Gaussians (McMurchie and Davidson, J. Comput. Phys. 26, 218, 1978).
import { cartesianPowers, componentMatrix, doubleFactorial } from "../basis/harmonics";
import { distance, type Vector3 } from "../geometry/molecule";
import { hermiteIndex, hermitePowers } from "./hermite";
import type { WorkingShell } from "./working-basis";

export interface PrimitivePair {
  readonly exponent: number;
  readonly center: Vector3;
  /** E_tuv: one row for each pair of components. */
  readonly hermite: readonly number[];
  /** For each pair of contracted functions. It includes √2 π^(5/4) / p, this side's share of an integral's prefactor. */
  readonly weights: readonly number[];
  /** No function of the pair has a larger Coulomb norm, so |(ab|cd)| ≤ the product of two bounds. */
  readonly bound: number;
}

export interface ShellPair {
  readonly first: WorkingShell;
  readonly second: WorkingShell;
  readonly degree: number;
  /** Pairs of components. */
  readonly components: number;
  /** Largest bound first; those that cannot matter are left out. */
  readonly primitives: readonly PrimitivePair[];
}

export const HALF_PREFACTOR = Math.SQRT2 * Math.PI ** 1.25;

/** The constant function 1. Paired with it, a shell is a charge distribution by itself. */
export const UNIT_SHELL: WorkingShell = {
  ...{ index: 0, firstFunction: 0, size: 1, angularMomentum: 0, cartesian: false },
  ...{ center: [0, 0, 0], exponents: [0], radial: [[Math.sqrt(4 * Math.PI)]] },
};

const SMALLEST_BOUND = 1e-15;
const NEGLIGIBLE_DECAY = 50;

/** E^ij_t of one axis lies at ((axis · SIDE + i) · SIDE + j) · DEPTH + t. */
const SIDE = 8;
const DEPTH = 16;
const axisTable = new Float64Array(3 * SIDE * SIDE * DEPTH);
const axisPlace = (axis: number, i: number, j: number): number => ((axis * SIDE + i) * SIDE + j) * DEPTH;

/** E^(i+1)j_t = E^ij_(t−1) / 2p + (P − A) E^ij_t + (t + 1) E^ij_(t+1), and likewise in j. */
function fillAxis(axis: number, la: number, lb: number, fromFirst: number, fromSecond: number, half: number): void {
  axisTable[axisPlace(axis, 0, 0)] = 1;
  for (let i = 0; i <= la; i++) {
    for (let j = i === 0 ? 1 : 0; j <= lb; j++) {
      const source = j === 0 ? axisPlace(axis, i - 1, 0) : axisPlace(axis, i, j - 1);
      const shift = j === 0 ? fromFirst : fromSecond;
      const target = axisPlace(axis, i, j);
      for (let t = 0; t <= i + j; t++) {
        const lower = t > 0 ? half * axisTable[source + t - 1] : 0;
        axisTable[target + t] = lower + shift * axisTable[source + t] + (t + 1) * axisTable[source + t + 1];
      }
    }
  }
}

/** What all pairs of two kinds of shell have in common. */
interface PairKind {
  readonly components: number;
  /** For each product that goes into `hermite`: its place there, then its x, y and z places in the axis table. */
  readonly places: Int32Array;
  readonly factors: Float64Array;
  readonly degrees: readonly number[];
  /** The Coulomb norm of Λ_tuv, over p^(degree/2) times that of Λ_000. */
  readonly norms: readonly number[];
}

function buildKind(first: WorkingShell, second: WorkingShell): PairKind {
  const [left, right] = [first, second].map((shell) => componentMatrix(shell.angularMomentum, shell.cartesian));
  const [leftPowers, rightPowers] = [first, second].map((shell) => cartesianPowers(shell.angularMomentum));
  const hermites = hermitePowers(first.angularMomentum + second.angularMomentum);
  const places: number[] = [];
  const factors: number[] = [];
  for (let a = 0; a < left.data.length; a++) {
    for (let b = 0; b < right.data.length; b++) {
      if (left.data[a] * right.data[b] === 0) continue;
      const component = Math.floor(a / left.columns) * right.rows + Math.floor(b / right.columns);
      const [i, j] = [leftPowers[a % left.columns], rightPowers[b % right.columns]];
      for (const tuv of hermites) {
        if (tuv[0] > i[0] + j[0] || tuv[1] > i[1] + j[1] || tuv[2] > i[2] + j[2]) continue;
        places.push(component * hermites.length + hermiteIndex(tuv));
        for (let axis = 0; axis < 3; axis++) places.push(axisPlace(axis, i[axis], j[axis]) + tuv[axis]);
        factors.push(left.data[a] * right.data[b]);
      }
    }
  }
  const degrees = hermites.map(([t, u, v]) => t + u + v);
  const norms = hermites.map((tuv, h) =>
    Math.sqrt(tuv.reduce((product, t) => product * doubleFactorial(2 * t - 1), 1 / (2 * degrees[h] + 1))),
  );
  const components = left.rows * right.rows;
  return { components, places: Int32Array.from(places), factors: Float64Array.from(factors), degrees, norms };
}

const kinds: PairKind[] = [];
const kindNumber = (shell: WorkingShell): number => 2 * shell.angularMomentum + Number(shell.cartesian);

function expandProduct({ components, places, factors, norms }: PairKind): number[] {
  const hermite = new Array<number>(components * norms.length).fill(0);
  for (let n = 0; n < factors.length; n++) {
    const product = axisTable[places[4 * n + 1]] * axisTable[places[4 * n + 2]] * axisTable[places[4 * n + 3]];
    hermite[places[4 * n]] += factors[n] * product;
  }
  return hermite;
}

/** The triangle inequality over the Hermite terms, for the largest pair of components. */
function angularBound({ components, degrees, norms }: PairKind, hermite: readonly number[], exponent: number): number {
  const root = Math.sqrt(exponent);
  let largest = 0;
  for (let component = 0; component < components; component++) {
    let sum = 0;
    let power = 1;
    for (let h = 0; h < norms.length; h++) {
      if (h > 0 && degrees[h] > degrees[h - 1]) power *= root;
      sum += Math.abs(hermite[component * norms.length + h]) * norms[h] * power;
    }
    largest = Math.max(largest, sum);
  }
  return largest / Math.sqrt(Math.SQRT2 * root);
}

function primitivePair(first: WorkingShell, second: WorkingShell, kind: PairKind, p: number, q: number): PrimitivePair {
  const alpha = first.exponents[p];
  const beta = second.exponents[q];
  const exponent = alpha + beta;
  const center: [number, number, number] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const separation = first.center[axis] - second.center[axis];
    const fromSecond = (alpha * separation) / exponent;
    center[axis] = second.center[axis] + fromSecond;
    const fromFirst = (-beta * separation) / exponent;
    fillAxis(axis, first.angularMomentum, second.angularMomentum, fromFirst, fromSecond, 0.5 / exponent);
  }
  const hermite = expandProduct(kind);

  const decay = (alpha * beta * distance(first.center, second.center) ** 2) / exponent;
  const prefactor = (HALF_PREFACTOR * Math.exp(-decay)) / exponent;
  const weights: number[] = [];
  for (const a of first.radial) {
    // Within one shell, the primitive pairs (p, q) and (q, p) are the same Gaussian.
    for (const b of second.radial)
      weights.push(prefactor * (a[p] * b[q] + (first === second && p !== q ? a[q] * b[p] : 0)));
  }
  const largestWeight = weights.reduce((largest, weight) => Math.max(largest, Math.abs(weight)), 0);
  return { exponent, center, hermite, weights, bound: largestWeight * angularBound(kind, hermite, exponent) };
}

export function shellPair(first: WorkingShell, second: WorkingShell): ShellPair {
  const kind = (kinds[2 * SIDE * kindNumber(first) + kindNumber(second)] ??= buildKind(first, second));
  const squaredDistance = distance(first.center, second.center) ** 2;
  const primitives: PrimitivePair[] = [];
  for (let p = 0; p < first.exponents.length; p++) {
    for (let q = 0; q < (first === second ? p + 1 : second.exponents.length); q++) {
      if (squaredDistance / (1 / first.exponents[p] + 1 / second.exponents[q]) > NEGLIGIBLE_DECAY) continue;
      const primitive = primitivePair(first, second, kind, p, q);
      if (primitive.bound > SMALLEST_BOUND) primitives.push(primitive);
    }
  }
  primitives.sort((a, b) => b.bound - a.bound);
  const degree = first.angularMomentum + second.angularMomentum;
  return { first, second, degree, components: kind.components, primitives };
}

/** Calls back with the two functions of each product in a pair, in the order of its weights and then its components. */
export function forEachProduct(
  { first, second }: ShellPair,
  visit: (i: number, j: number, weight: number, component: number) => void,
): void {
  const leftComponents = first.size / first.radial.length;
  const rightComponents = second.size / second.radial.length;
  for (let weight = 0; weight < first.radial.length * second.radial.length; weight++) {
    const i = first.firstFunction + Math.floor(weight / second.radial.length) * leftComponents;
    const j = second.firstFunction + (weight % second.radial.length) * rightComponents;
    for (let a = 0; a < leftComponents; a++) {
      for (let b = 0; b < rightComponents; b++) visit(i + a, j + b, weight, a * rightComponents + b);
    }
  }
}
