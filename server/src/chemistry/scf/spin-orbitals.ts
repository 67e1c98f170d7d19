// Orbitals while the SCF runs: columns over the orthonormal functions of the OrbitalSpace.
import { symmetricEigen } from "../../numerics/eigen";
import { at, joinColumns, type Matrix, range, selectColumns, submatrix, zeros } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";

export interface Orbitals {
  readonly coefficients: Matrix;
  readonly irreps: readonly number[];
  /** Eigenvalues of whatever they were last made to diagonalise. */
  readonly energies: readonly number[];
}

/** Levels this close count as one, and then go by irrep, so that rounding does not decide their order. */
export const DEGENERATE = 1e-7;

export function pick({ coefficients, irreps, energies }: Orbitals, indices: readonly number[]): Orbitals {
  return {
    coefficients: selectColumns(coefficients, indices),
    irreps: indices.map((index) => irreps[index]),
    energies: indices.map((index) => energies[index]),
  };
}

export function join(parts: readonly Orbitals[]): Orbitals {
  return {
    coefficients: joinColumns(parts.map((part) => part.coefficients)),
    irreps: parts.flatMap((part) => part.irreps),
    energies: parts.flatMap((part) => part.energies),
  };
}

/** Runs of neighbours in an ascending list that lie within a tolerance of each other. */
export function degenerateSets(values: readonly number[], tolerance = DEGENERATE): number[][] {
  const sets: number[][] = [];
  for (const [index, value] of values.entries()) {
    if (index > 0 && Math.abs(value - values[index - 1]) < tolerance) sets[sets.length - 1].push(index);
    else sets.push([index]);
  }
  return sets;
}

/** Indices by ascending value, and by irrep within a degenerate set. */
export function levelOrder(values: readonly number[], irreps: readonly number[]): number[] {
  const ascending = range(0, values.length).sort((a, b) => values[a] - values[b]);
  return degenerateSets(ascending.map((index) => values[index])).flatMap((set) =>
    set.map((place) => ascending[place]).sort((a, b) => irreps[a] - irreps[b]),
  );
}

/** The eigenvectors of an operator that does not mix the irreps of its basis, lowest first. */
export function diagonalizeByIrrep(operator: Matrix, irreps: readonly number[]): Orbitals {
  const size = irreps.length;
  const coefficients = zeros(size);
  const energies = new Array<number>(size);
  for (const irrep of new Set(irreps)) {
    const members = range(0, size).filter((index) => irreps[index] === irrep);
    const { values, vectors } = symmetricEigen(submatrix(operator, members, members));
    for (const [j, column] of members.entries()) {
      energies[column] = values[j];
      for (let i = 0; i < members.length; i++) coefficients.data[members[i] * size + column] = at(vectors, i, j);
    }
  }
  return pick({ coefficients, irreps, energies }, levelOrder(energies, irreps));
}

/** Rotates the orbitals among themselves so that they diagonalise an operator. */
export function diagonalizeWithin(orbitals: Orbitals, operator: Matrix): Orbitals {
  const rotation = diagonalizeByIrrep(project(operator, orbitals.coefficients), orbitals.irreps);
  return { ...rotation, coefficients: multiply(orbitals.coefficients, rotation.coefficients) };
}

/** The same within each of the ranges between `boundaries`, which leaves a determinant as it is. */
export function diagonalizeBetween(orbitals: Orbitals, boundaries: readonly number[], operator: Matrix): Orbitals {
  const edges = [0, ...boundaries, orbitals.irreps.length];
  return join(
    edges.slice(1).map((end, index) => diagonalizeWithin(pick(orbitals, range(edges[index], end)), operator)),
  );
}

/** The projector onto the first `count` columns. */
export function densityOf(coefficients: Matrix, count: number): Matrix {
  const occupied = selectColumns(coefficients, range(0, count));
  return multiply(occupied, occupied, { transposeRight: true });
}
