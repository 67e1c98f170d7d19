// Takes in another program's orbitals, and gives them the irreps, order and signs that ours would have.
import {
  at,
  combine,
  identity,
  largestMagnitude,
  type Matrix,
  matrixOf,
  range,
  selectColumns,
} from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { spinCounts } from "../geometry/molecule";
import type { SystemIntegrals } from "../integrals/system-integrals";
import { noSymmetry } from "../orbital-set";
import { finalOrbitals } from "./final-orbitals";
import { HartreeFock } from "./hartree-fock";
import type { MeanField, ScfMethod } from "./mean-field";
import { type OrbitalSpace, orbitalSpace } from "./orbital-space";
import { densityOf, diagonalizeByIrrep } from "./spin-orbitals";

/** Canonical, and the fullest first. They may span less than the basis. */
export interface ForeignOrbitals {
  readonly coefficients: Matrix;
  readonly energies: readonly number[];
}

/** Integration grids break a symmetry by about this much. Restoring it moves energies by its square. */
const LARGEST_LEAK = 1e-4;

function inSpace({ vectors }: OrbitalSpace, overlap: Matrix, { coefficients }: ForeignOrbitals): Matrix {
  return project(overlap, vectors, coefficients);
}

function keepsIrreps(operator: Matrix, irreps: readonly number[]): boolean {
  return operator.data.every(
    (value, n) => irreps[n % irreps.length] === irreps[Math.floor(n / irreps.length)] || Math.abs(value) < LARGEST_LEAK,
  );
}

/** The span of the orbitals in functions that each have an irrep, if each shell of the solution has the symmetry. */
function symmetricSpan(integrals: SystemIntegrals, sets: readonly ForeignOrbitals[]): OrbitalSpace | undefined {
  const { system, overlap } = integrals;
  const whole = orbitalSpace(system, overlap, true);
  const { irreps } = whole.symmetry;
  const { alpha, beta } = spinCounts(system.molecule);
  const size = sets[0].energies.length;
  const orbitals = sets.map((set) => inSpace(whole, overlap, set));
  const projectors = [densityOf(orbitals[0], size), densityOf(orbitals[0], alpha), densityOf(orbitals.at(-1), beta)];
  if (size > irreps.length || !projectors.every((projector) => keepsIrreps(projector, irreps))) return undefined;
  const spanned = diagonalizeByIrrep(combine([-1, projectors[0]]), irreps);
  if (spanned.energies[size - 1] > LARGEST_LEAK - 1) return undefined;
  const vectors = multiply(whole.vectors, selectColumns(spanned.coefficients, range(0, size)));
  return { vectors, symmetry: { ...whole.symmetry, irreps: spanned.irreps.slice(0, size) } };
}

export function adoptOrbitals(
  integrals: SystemIntegrals,
  method: ScfMethod,
  sets: readonly ForeignOrbitals[],
  { symmetry, nearby }: { symmetry: boolean; nearby?: MeanField },
): ReturnType<typeof finalOrbitals> {
  const { overlap, system } = integrals;
  const size = sets[0].energies.length;
  const error = largestMagnitude(combine([1, project(overlap, sets[0].coefficients)], [-1, identity(size)]).data);
  if (!(error < 1e-6))
    throw new Error(`orbitals from outside are not orthonormal in our basis (by ${error.toExponential(0)})`);

  const space = (symmetry && symmetricSpan(integrals, sets)) || {
    vectors: sets[0].coefficients,
    symmetry: noSymmetry(size),
  };
  const problem = new HartreeFock(integrals, method, spinCounts(system.molecule), space);
  const orbitals = sets.map((set) => inSpace(space, overlap, set));
  const densities = problem.channels.map(({ set, count }) => densityOf(orbitals[set], count));
  const focks = problem.channels.map(({ set }) => {
    const weighted = matrixOf(size, size, (i, p) => at(orbitals[set], i, p) * sets[set].energies[p]);
    return multiply(weighted, orbitals[set], { transposeRight: true });
  });
  // Minus the occupation parts the shells; the Fock matrices then fix the orbitals within each.
  const determinant = sets.map((_, set) => {
    const own = densities.filter((_, c) => problem.channels[c].set === set);
    return diagonalizeByIrrep(combine(...own.map((density) => [-1, density] as const)), space.symmetry.irreps);
  });
  return finalOrbitals(problem, problem.canonical({ determinant, densities, focks, energy: 0 }), nearby);
}
