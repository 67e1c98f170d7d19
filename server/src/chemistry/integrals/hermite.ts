// Hermite Gaussians Λ_tuv, numbered by degree and then as the monomials are. Mirrors kernels/integrals/hermite.ts.
import { cartesianPowers, monomialIndex, type Powers } from "../basis/harmonics";

/** How many have t + u + v ≤ degree. */
export function hermiteCount(degree: number): number {
  return ((degree + 1) * (degree + 2) * (degree + 3)) / 6;
}

export function hermiteIndex(powers: Powers): number {
  return hermiteCount(powers[0] + powers[1] + powers[2] - 1) + monomialIndex(powers);
}

export function hermitePowers(degree: number): Powers[] {
  return Array.from({ length: degree + 1 }, (_, n) => cartesianPowers(n)).flat();
}
