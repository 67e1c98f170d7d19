// Fits of the energy against the noise scale. Each is a function of the scale, with the errors carried along.
import { dependent, estimateOf, type Uncertain, weightedSum } from "./uncertain";

export type Fit = "exponential" | "linear" | "richardson";

export interface ScaledEnergy {
  readonly scale: number;
  readonly energy: Uncertain;
}

export type Curve = (scale: number) => Uncertain;

/** The line of least squares at `x` is Σ factor · y. */
export function lineFactors(xs: readonly number[], x: number, weights = xs.map(() => 1)): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const centre = xs.reduce((sum, each, k) => sum + weights[k] * each, 0) / total;
  const spread = xs.reduce((sum, each, k) => sum + weights[k] * (each - centre) ** 2, 0);
  return xs.map((each, k) => weights[k] * (1 / total + ((x - centre) * (each - centre)) / spread));
}

/** The polynomial through all the points, by Lagrange's formula. */
function polynomialFactors(xs: readonly number[], x: number): number[] {
  return xs.map((own) =>
    xs.reduce((product, other) => (other === own ? product : (product * (x - other)) / (own - other)), 1),
  );
}

/**
 * The exponential decays to `mixed`, the energy of the fully mixed state. It fails, and gives nothing, if a point is not
 * clearly on the same side of that as the first.
 */
export function fitCurve(fit: Fit, points: readonly ScaledEnergy[], mixed: number): Curve | undefined {
  const scales = points.map(({ scale }) => scale);
  if (fit !== "exponential") {
    const factorsAt = fit === "linear" ? lineFactors : polynomialFactors;
    return (scale) => weightedSum(factorsAt(scales, scale).map((factor, k) => [factor, points[k].energy]));
  }
  const gaps = points.map(({ energy }) => energy.value - mixed);
  const side = Math.sign(gaps[0]);
  if (points.some(({ energy }, k) => side * gaps[k] <= 2 * estimateOf(energy).error + 1e-12)) return undefined;
  return (scale) => {
    // The error of a logarithm is inverse to its argument.
    const factors = lineFactors(
      scales,
      scale,
      gaps.map((gap) => gap ** 2),
    );
    const gap = side * Math.exp(factors.reduce((sum, factor, k) => sum + factor * Math.log(side * gaps[k]), 0));
    return dependent(
      mixed + gap,
      factors.map((factor, k) => [(factor * gap) / gaps[k], points[k].energy]),
    );
  };
}
