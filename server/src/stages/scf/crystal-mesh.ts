// What a mesh of k-points and a window make of a cell.
import type { BasisSet } from "../../chemistry/basis/basis-set";
import type { OrbitalCounts } from "../framework/contexts";
import type { ScfValues } from "./settings";

export const GAMMA = [1, 1, 1];

/** In the Hamiltonian, and in the supercell whose integrals give it. */
export const MOST_ORBITALS = 64;
export const MOST_SUPERCELL_FUNCTIONS = 400;

interface Window extends OrbitalCounts {
  /** The frozen orbitals below it. */
  readonly first: number;
}

export const isGth = ({ corePotentials = [] }: BasisSet): boolean => corePotentials.some(({ terms }) => !terms);

export const cellsOf = ({ kpoints = GAMMA }: ScfValues): number => kpoints[0] * kpoints[1] * kpoints[2];

/** The orbitals of the supercell that go into the Hamiltonian, unless there are too many. */
export function windowOf(values: ScfValues, perCell: OrbitalCounts): Window | undefined {
  const [all, alpha, beta] = [perCell.orbitals, perCell.alpha, perCell.beta].map((count) => count * cellsOf(values));
  const [occupied, empty] = values.window ?? [all, all];
  const first = Math.max(0, beta - occupied);
  const orbitals = Math.min(all, alpha + empty) - first;
  const fits = orbitals <= MOST_ORBITALS && all <= MOST_SUPERCELL_FUNCTIONS && alpha > first;
  return fits ? { first, orbitals, alpha: alpha - first, beta: beta - first } : undefined;
}
