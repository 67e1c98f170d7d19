import { at, type Matrix, matrixOf } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import type { OrbitalSet } from "../orbital-set";
import type { MeanField } from "../scf/mean-field";

/** Σ weight_p c_p c_pᵀ, between basis functions. */
function weightedDensity({ coefficients }: OrbitalSet, weights: readonly number[]): Matrix {
  const weighted = matrixOf(coefficients.rows, coefficients.columns, (i, p) => at(coefficients, i, p) * weights[p]);
  return multiply(weighted, coefficients, { transposeRight: true });
}

/** The alpha and the beta density. */
export function spinDensities({ orbitals, unrestricted }: MeanField): [Matrix, Matrix] {
  if (unrestricted) {
    const { alpha, beta } = unrestricted;
    return [weightedDensity(alpha, alpha.occupations), weightedDensity(beta, beta.occupations)];
  }
  const holding = (electrons: number): number[] =>
    orbitals.occupations.map((occupation) => Number(occupation >= electrons));
  return [weightedDensity(orbitals, holding(1)), weightedDensity(orbitals, holding(2))];
}
