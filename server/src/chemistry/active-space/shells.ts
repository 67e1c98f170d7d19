// Core and valence, counted from the periodic table. Atoms carry the electrons of their core potentials.
import type { BasisSet } from "../basis/basis-set";
import type { FunctionLabel } from "../basis/labels";
import { buildBasis, minimalBasis } from "../basis/library";
import { NOBLE_GASES } from "../geometry/elements";
import type { Atom, SpinCounts } from "../geometry/molecule";
import type { ElectronicSystem } from "../system";

/** The atoms whose electrons the orbitals hold. Those of an embedding's environment count as ghosts. */
export function ownAtoms({ molecule: { atoms }, embedding }: ElectronicSystem): readonly Atom[] {
  return embedding
    ? atoms.map((atom, index) => (embedding.atoms.includes(index) ? atom : { ...atom, ghost: true }))
    : atoms;
}

/** The rows of the periodic table above an atom. */
function filledPeriods({ atomicNumber }: Atom): number {
  return NOBLE_GASES.filter((electrons) => electrons < atomicNumber).length;
}

/** The orbitals of the noble gas before an atom, less those that its core potential replaces. */
export function atomicCoreOrbitals(atom: Atom): number {
  const core = NOBLE_GASES.findLast((electrons) => electrons < atom.atomicNumber) ?? 0;
  return atom.ghost ? 0 : Math.floor(Math.max(0, core - (atom.coreElectrons ?? 0)) / 2);
}

/** Whether a function of a minimal basis belongs to the noble gas before its atom. */
export function isCoreFunction(atoms: readonly Atom[], { atom, shell, angularMomentum }: FunctionLabel): boolean {
  return parseInt(shell) + Math.max(0, angularMomentum - 1) <= filledPeriods(atoms[atom]);
}

/** The orbitals of all the atoms' cores. An ion such as Li⁺ keeps its last occupied orbital, so that something is active. */
export function frozenCount(atoms: readonly Atom[], { alpha, beta }: SpinCounts): number {
  return Math.min(
    beta,
    alpha - 1,
    atoms.reduce((sum, atom) => sum + atomicCoreOrbitals(atom), 0),
  );
}

/**
 * Core and valence shells. STO-3G has the p shell that Li, Be and the metals leave empty, which MINAO lacks; but only
 * MINAO leaves out the shells of a core potential.
 */
export function valenceBasis(atoms: readonly Atom[]): BasisSet {
  const [cored, bare] = [true, false].map((hasCore) =>
    atoms.filter((atom) => !atom.ghost && Boolean(atom.coreElectrons) === hasCore),
  );
  const basis = buildBasis(bare, "STO-3G");
  return { ...basis, shells: [...basis.shells, ...minimalBasis(cored).shells] };
}
