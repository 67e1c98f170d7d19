import { type Determinant, determinantAt, type DeterminantSpace } from "./determinant-space";
import { highestScoring } from "./ranking";

/** A state as a list of determinants with their coefficients. */
export interface Expansion {
  readonly determinants: readonly Determinant[];
  readonly coefficients: Float64Array;
}

/** Magnitudes that agree to this many decimals keep their order, so that rounding noise decides nothing. */
const RESOLUTION = 1e6;

function largest(vector: Float64Array, count: number, determinant: (index: number) => Determinant): Expansion {
  const indices = highestScoring(vector.length, count, (index) =>
    Math.abs(vector[index]) > 1e-9 ? Math.round(RESOLUTION * Math.abs(vector[index])) : -Infinity,
  );
  const sign = Math.sign(vector[indices[0]]);
  return {
    determinants: indices.map(determinant),
    coefficients: Float64Array.from(indices, (index) => sign * vector[index]),
  };
}

/** The largest terms of a CI vector, largest first, with that one positive. They are not normalised again. */
export function leadingTerms(space: DeterminantSpace, vector: Float64Array, count: number): Expansion {
  return largest(vector, count, (index) => determinantAt(space, index));
}

/** The same for an expansion. */
export function truncated({ determinants, coefficients }: Expansion, count: number): Expansion {
  return largest(coefficients, count, (index) => determinants[index]);
}
