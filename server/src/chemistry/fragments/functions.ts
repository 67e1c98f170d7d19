import { range } from "../../numerics/matrix";
import { type BasisSet, shellOffsets } from "../basis/basis-set";

/** The indices of the basis functions on some atoms, in the basis's order. */
export function functionsOn(basis: BasisSet, atoms: readonly number[]): number[] {
  const [offsets, members] = [shellOffsets(basis), new Set(atoms)];
  return basis.shells.flatMap(({ atom }, shell) =>
    members.has(atom) ? range(offsets[shell], offsets[shell + 1]) : [],
  );
}

/** How many basis functions each group of atoms has. */
export function functionCounts(basis: BasisSet, groups: readonly (readonly number[])[]): number[] {
  const offsets = shellOffsets(basis);
  const byAtom: number[] = [];
  for (const [shell, { atom }] of basis.shells.entries())
    byAtom[atom] = (byAtom[atom] ?? 0) + offsets[shell + 1] - offsets[shell];
  return groups.map((atoms) => atoms.reduce((sum, atom) => sum + byAtom[atom], 0));
}
