import { matrixFunction } from "../../numerics/eigen";
import { diagonal, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import type { OrbitalSet } from "../orbital-set";
import { replaced } from "./rotate";
import type { StartingPoint } from "./starting-point";

/**
 * The columns of S^−½: the orthonormal functions nearest to the basis functions. The most occupied come first, to
 * the nearest half electron, and equally occupied ones keep the order of the basis.
 */
export function lowdinOrbitals(start: StartingPoint, density: Matrix): OrbitalSet {
  const functions = matrixFunction(start.overlap, (value) => 1 / Math.sqrt(value));
  const populations = diagonal(project(density, multiply(start.overlap, functions)));
  const all = range(0, populations.length);
  const order = all.toSorted((a, b) => Math.round(2 * populations[b]) - Math.round(2 * populations[a]));
  const { orbitals } = replaced(start, all, selectColumns(functions, order));
  return { ...orbitals, occupations: order.map((p) => populations[p]) };
}
