// Core and valence, counted from the periodic table.
import type { BasisSet } from "../basis/basis-set";
import { buildBasis } from "../basis/library";
import { type Atom, nuclearCharge, type SpinCounts } from "../geometry/molecule";

const NOBLE_GASES = [0, 2, 10, 18, 36];

/** The orbitals of the noble gas before an atom. */
export function atomicCoreOrbitals(atom: Atom): number {
  return (NOBLE_GASES.findLast((electrons) => electrons < nuclearCharge(atom)) ?? 0) / 2;
}

/** The orbitals of all the atoms' cores. An ion such as Li⁺ keeps its last occupied orbital, so that something is active. */
export function frozenCount(atoms: readonly Atom[], { alpha, beta }: SpinCounts): number {
  return Math.min(
    beta,
    alpha - 1,
    atoms.reduce((sum, atom) => sum + atomicCoreOrbitals(atom), 0),
  );
}

/** Core and valence shells. Unlike MINAO, STO-3G has the p shell that Li, Be and the metals leave empty. */
export function valenceBasis(atoms: readonly Atom[]): BasisSet {
  return buildBasis(
    atoms.filter((atom) => !atom.ghost),
    "STO-3G",
  );
}
