// Orbitals that a worker gives: a list of orbitals, each a list with a coefficient for every basis function.
import { matrixFunction } from "../../../numerics/eigen";
import { combine, fromRows, identity, largestMagnitude, type Matrix, transpose } from "../../../numerics/matrix";
import { multiply, project } from "../../../numerics/multiply";
import { counted } from "../../../support/quantities";
import { isNumber, listOf, type ReadPort } from "../json";
import { unusable } from "../role";

/** Coefficients that were printed with six decimals miss orthonormality by about this much. */
const LARGEST_ROUNDING = 1e-4;

/** Exactly orthonormal, one column for each orbital. There are at least `fewest` and at most `most`. */
export function readOrbitals(port: ReadPort, name: string, overlap: Matrix, [fewest, most]: readonly number[]): Matrix {
  const orbitals = port(name, listOf(listOf(isNumber)), "a list of orbitals, each a list of coefficients");
  const odd = orbitals.findIndex(({ length }) => length !== overlap.rows);
  if (odd >= 0) {
    const size = counted(orbitals[odd].length, "coefficient");
    unusable(`Orbital ${odd + 1} of "${name}" has ${size}, and the basis has ${counted(overlap.rows, "function")}.`);
  }
  if (orbitals.length < fewest || orbitals.length > most) {
    unusable(`"${name}" has ${counted(orbitals.length, "orbital")}. Give all ${fewest}, the empty ones too.`);
  }
  const coefficients = transpose(fromRows(orbitals));
  const metric = project(overlap, coefficients);
  const error = largestMagnitude(combine([1, metric], [-1, identity(metric.rows)]).data);
  if (!(error < LARGEST_ROUNDING)) {
    unusable(
      `The orbitals of "${name}" are not orthonormal: an overlap is off by ${error.toExponential(1)}. Give one list for ` +
        'each orbital, with the functions in the order and normalisation of the "basis" and "overlap" ports.',
    );
  }
  return multiply(
    coefficients,
    matrixFunction(metric, (value) => 1 / Math.sqrt(value)),
  );
}
