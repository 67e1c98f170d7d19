// The electrons of a density, shared out among the atoms.
import { matrixFunction } from "../../numerics/eigen";
import { diagonal, type Matrix } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { shellOffsets } from "../basis/basis-set";
import type { ElectronicSystem } from "../system";

function byAtom({ molecule, basis }: ElectronicSystem, byFunction: readonly number[]): number[] {
  const offsets = shellOffsets(basis);
  const populations = molecule.atoms.map(() => 0);
  for (const [index, { atom }] of basis.shells.entries()) {
    for (const value of byFunction.slice(offsets[index], offsets[index + 1])) populations[atom] += value;
  }
  return populations;
}

/** The diagonal of D S. */
export function mullikenPopulations(system: ElectronicSystem, overlap: Matrix, density: Matrix): number[] {
  return byAtom(system, diagonal(multiply(density, overlap)));
}

/** The diagonal of S^½ D S^½. */
export function lowdinPopulations(system: ElectronicSystem, overlap: Matrix, density: Matrix): number[] {
  const root = matrixFunction(overlap, (value) => Math.sqrt(Math.max(value, 0)));
  return byAtom(system, diagonal(project(density, root)));
}
