// Densities to start an SCF from, in the orthonormal functions of its OrbitalSpace.
import { matrixFunction } from "../../numerics/eigen";
import { at, type Matrix, matrixOf, range, selectColumns } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { functionCount } from "../basis/basis-set";
import { minimalBasis } from "../basis/library";
import { overlapMatrix } from "../integrals/one-electron";
import type { ElectronicSystem } from "../system";
import type { MolecularScf } from "./hartree-fock";
import type { MeanField, ScfMethod } from "./mean-field";

/** Angular momenta of the subshells up to radon, in the order in which they fill. */
const FILLING = [0, 0, 1, 0, 1, 0, 2, 1, 0, 2, 1, 0, 3, 2, 1];

/** Cr, Cu, Nb, Mo, Ru, Rh, Pd, Ag, Pt and Au move s electrons to the d shell. */
const PROMOTED: Readonly<Record<number, number>> = {
  24: 1,
  29: 1,
  41: 1,
  42: 1,
  44: 1,
  45: 1,
  46: 2,
  47: 1,
  78: 1,
  79: 1,
};

/** The electrons of a free atom with each angular momentum. */
function configuration(atomicNumber: number): number[] {
  const electrons = [0, 0, 0, 0];
  let left = atomicNumber;
  for (const l of FILLING) {
    const taken = Math.min(left, 4 * l + 2);
    electrons[l] += taken;
    left -= taken;
  }
  const promoted = PROMOTED[atomicNumber] ?? 0;
  return [electrons[0] - promoted, electrons[1], electrons[2] + promoted, electrons[3]];
}

export interface AtomicGuess {
  /** The sum of the spherical Hartree-Fock densities of the free atoms, half for each spin. */
  readonly density: Matrix;
  /** The projector onto the d and f shells that the free atoms leave partly filled, if there are any. */
  readonly openShells?: Matrix;
}

export function atomicGuess({ integrals, space }: MolecularScf): AtomicGuess {
  const { molecule, basis } = integrals.system;
  const atomic = minimalBasis(molecule.atoms);
  const left = molecule.atoms.map((atom) => configuration(atom.atomicNumber));
  const functions = atomic.shells.flatMap(({ atom, angularMomentum: l, coefficients }) =>
    coefficients.flatMap(() => {
      const taken = Math.min(left[atom][l], 4 * l + 2);
      left[atom][l] -= taken;
      const occupation = taken / (4 * l + 2);
      return range(0, 2 * l + 1).map(() => ({ occupation, open: l >= 2 && occupation < 1 }));
    }),
  );
  const orbitals = multiply(space.vectors, overlapMatrix(basis, atomic), { transposeLeft: true });
  const weightedSum = (weights: readonly number[]): Matrix => {
    const weighted = matrixOf(orbitals.rows, orbitals.columns, (i, j) => at(orbitals, i, j) * weights[j]);
    return multiply(weighted, orbitals, { transposeRight: true });
  };
  return {
    density: weightedSum(functions.map(({ occupation }) => occupation)),
    openShells: functions.some(({ open }) => open) ? weightedSum(functions.map(({ open }) => Number(open))) : undefined,
  };
}

/** True if a solution has the same atoms, functions and electrons, so that only the geometry can differ. */
export function canStartFrom(system: ElectronicSystem, method: ScfMethod, other: MeanField): boolean {
  const outline = ({ molecule, basis }: ElectronicSystem): string =>
    JSON.stringify([
      molecule.atoms.map(({ atomicNumber, ghost }) => [atomicNumber, Boolean(ghost)]),
      [molecule.charge, molecule.multiplicity, basis.name, functionCount(basis)],
    ]);
  return other.method === method && outline(other.system) === outline(system);
}

/** The occupied orbitals of a nearby geometry, moved with their atoms and made orthonormal again; for each channel. */
export function carriedDensities({ integrals, space, channels }: MolecularScf, other: MeanField): Matrix[] {
  const sets = other.unrestricted ? [other.unrestricted.alpha, other.unrestricted.beta] : [other.orbitals];
  return channels.map(({ set, count }) => {
    const moved = multiply(integrals.overlap, selectColumns(sets[set].coefficients, range(0, count)));
    const occupied = multiply(space.vectors, moved, { transposeLeft: true });
    const metric = multiply(occupied, occupied, { transposeLeft: true });
    return expand(
      matrixFunction(metric, (value) => 1 / Math.max(value, 1e-6)),
      occupied,
    );
  });
}
