// Rotations among chosen orbitals. Operators are given between basis functions.
import { symmetricEigen } from "../../numerics/eigen";
import { at, combine, diagonal, type Matrix, matrixOf, range, selectColumns, submatrix } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { noSymmetry, type OrbitalSet } from "../orbital-set";
import { withFixedSigns } from "../scf/final-orbitals";
import type { StartingPoint } from "./starting-point";

/** An operator that couples two irreps by more than this does not have the molecule's symmetry. */
const SYMMETRY_BREAKING = 1e-4;

/** Eigenvalues closer than this are ordered by irrep. */
const TIE = 1e-8;

/** Puts new orbitals in the places of a block, with their energies and fixed signs. Without irreps, symmetry is lost. */
export function replaced(
  start: StartingPoint,
  block: readonly number[],
  columns: Matrix,
  irreps?: readonly number[],
): StartingPoint {
  if (block.length === 0) return start;
  const { orbitals } = start;
  const signed = withFixedSigns(columns, start.overlap);
  const levels = diagonal(project(start.fock(), signed));
  const places = orbitals.energies.map((_, p) => block.indexOf(p));
  const merged = (old: readonly number[], fresh: readonly number[]): number[] =>
    places.map((k, p) => (k < 0 ? old[p] : fresh[k]));
  const coefficients = matrixOf(signed.rows, places.length, (i, p) =>
    places[p] < 0 ? at(orbitals.coefficients, i, p) : at(signed, i, places[p]),
  );
  const symmetry = irreps
    ? { ...orbitals.symmetry, irreps: merged(orbitals.symmetry.irreps, irreps) }
    : noSymmetry(places.length);
  return { ...start, orbitals: { ...orbitals, coefficients, energies: merged(orbitals.energies, levels), symmetry } };
}

interface BlockEigensystem {
  readonly values: number[];
  readonly vectors: Matrix;
  /** Absent if the matrix couples irreps. */
  readonly irreps?: number[];
}

/** Ascending, each vector within one irrep if the matrix allows it. */
export function eigenByIrrep(matrix: Matrix, irreps: readonly number[]): BlockEigensystem {
  const all = range(0, matrix.rows);
  if (all.some((p) => all.some((q) => irreps[p] !== irreps[q] && Math.abs(at(matrix, p, q)) > SYMMETRY_BREAKING))) {
    return symmetricEigen(matrix);
  }
  const pairs = [...new Set(irreps)].flatMap((irrep) => {
    const members = all.filter((p) => irreps[p] === irrep);
    const { values, vectors } = symmetricEigen(submatrix(matrix, members, members));
    return values.map((value, k) => {
      const vector = new Float64Array(matrix.rows);
      members.forEach((p, row) => (vector[p] = at(vectors, row, k)));
      return { value, irrep, vector };
    });
  });
  pairs.sort((a, b) => (Math.abs(a.value - b.value) < TIE ? a.irrep - b.irrep : a.value - b.value));
  return {
    values: pairs.map(({ value }) => value),
    vectors: matrixOf(matrix.rows, matrix.rows, (p, k) => pairs[k].vector[p]),
    irreps: pairs.map(({ irrep }) => irrep),
  };
}

/** Diagonalises an operator within each block, lowest eigenvalue first. */
export function diagonalized(
  start: StartingPoint,
  blocks: readonly (readonly number[])[],
  operator: Matrix,
): StartingPoint {
  return blocks.reduce((current, block) => {
    if (block.length === 0) return current;
    const columns = selectColumns(current.orbitals.coefficients, block);
    const { vectors, irreps } = eigenByIrrep(
      project(operator, columns),
      block.map((p) => current.orbitals.symmetry.irreps[p]),
    );
    return replaced(current, block, multiply(columns, vectors), irreps);
  }, start);
}

/** Diagonalises the Fock matrix within each block. */
export function semicanonical(start: StartingPoint, blocks: readonly (readonly number[])[]): StartingPoint {
  return diagonalized(start, blocks, start.fock());
}

export function expectationValues({ coefficients }: OrbitalSet, operator: Matrix): number[] {
  return diagonal(project(operator, coefficients));
}

/** The natural orbitals of a density within each block, most occupied first, with their occupations. */
export function naturalOrbitals(
  start: StartingPoint,
  blocks: readonly (readonly number[])[],
  density: Matrix,
): StartingPoint {
  const operator = project(density, start.overlap);
  const natural = diagonalized(start, blocks, combine([-1, operator]));
  const counts = expectationValues(natural.orbitals, operator);
  const occupations = [...start.orbitals.occupations];
  for (const p of blocks.flat()) occupations[p] = Math.max(0, Math.min(2, counts[p]));
  return { ...natural, orbitals: { ...natural.orbitals, occupations } };
}
