// A basis function is (Σ component · xᵃ yᵇ zᶜ) · (Σ radial · exp(−exponent r²)), with r measured from its centre.
import { type Matrix, matrixOf, range, zeros } from "../../numerics/matrix";
import type { Contraction } from "./basis-set";

export type Powers = readonly [number, number, number];

export function doubleFactorial(n: number): number {
  return n <= 1 ? 1 : n * doubleFactorial(n - 2);
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}

/** The monomials of one degree: xx, xy, xz, yy, yz, zz. */
export function cartesianPowers(degree: number): Powers[] {
  return range(0, degree + 1).flatMap((rest) => range(0, rest + 1).map((c): Powers => [degree - rest, rest - c, c]));
}

/** The place of a monomial among those of its degree. */
export function monomialIndex([, b, c]: Powers): number {
  return ((b + c) * (b + c + 1)) / 2 + c;
}

/** Overlaps of the monomials of one degree on the unit sphere. */
export function monomialOverlap(degree: number): Matrix {
  const powers = cartesianPowers(degree);
  const factor = (power: number): number => (power % 2 === 0 ? doubleFactorial(power - 1) : 0);
  return matrixOf(powers.length, powers.length, (i, j) =>
    powers[i].reduce(
      (product, power, axis) => product * factor(power + powers[j][axis]),
      (4 * Math.PI) / doubleFactorial(2 * degree + 1),
    ),
  );
}

/** A real solid harmonic, not normalised (Helgaker, Jørgensen and Olsen, Molecular Electronic-Structure Theory, §6.4.2). */
function solidHarmonic(l: number, m: number): Float64Array {
  const order = Math.abs(m);
  const polynomial = new Float64Array(((l + 1) * (l + 2)) / 2);
  for (let t = 0; 2 * t <= l - order; t++) {
    for (let u = 0; u <= t; u++) {
      for (let v = m < 0 ? 1 : 0; v <= order; v += 2) {
        const size = (binomial(l, t) * binomial(l - t, order + t) * binomial(t, u) * binomial(order, v)) / 4 ** t;
        const y = 2 * u + v;
        polynomial[monomialIndex([2 * t + order - y, y, l - 2 * t - order])] += (-1) ** (t + (v >> 1)) * size;
      }
    }
  }
  return polynomial;
}

function buildComponents(l: number, cartesian: boolean): Matrix {
  const overlap = monomialOverlap(l);
  const size = overlap.rows;
  if (cartesian || l < 2) return matrixOf(size, size, (i, j) => (i === j ? overlap.data[i * size + i] ** -0.5 : 0));
  const components = zeros(2 * l + 1, size);
  for (let m = -l; m <= l; m++) {
    const polynomial = solidHarmonic(l, m);
    const squaredNorm = overlap.data.reduce(
      (sum, value, index) => sum + value * polynomial[Math.floor(index / size)] * polynomial[index % size],
      0,
    );
    components.data.set(
      polynomial.map((value) => value / Math.sqrt(squaredNorm)),
      (m + l) * size,
    );
  }
  return components;
}

const componentMatrices: Matrix[] = [];

/** One row for each component and one column for each of `cartesianPowers(l)`. Each row has norm 1 on the unit sphere. */
export function componentMatrix(l: number, cartesian: boolean): Matrix {
  return (componentMatrices[2 * l + Number(cartesian)] ??= buildComponents(l, cartesian));
}

/** One row for each contracted function: the factors of the bare exponentials that give it norm 1. */
export function radialCoefficients({ angularMomentum: l, exponents, coefficients }: Contraction): number[][] {
  // ∫ r^(2l+2) exp(−p r²) dr
  const radial = (p: number): number =>
    (doubleFactorial(2 * l + 1) * Math.sqrt(Math.PI / p)) / (2 * (2 * p) ** (l + 1));
  return coefficients.map((published) => {
    const row = published.map((value, i) => value / Math.sqrt(radial(2 * exponents[i])));
    let squaredNorm = 0;
    for (const [i, a] of row.entries()) {
      for (const [j, b] of row.entries()) squaredNorm += a * b * radial(exponents[i] + exponents[j]);
    }
    return row.map((value) => value / Math.sqrt(squaredNorm));
  });
}
