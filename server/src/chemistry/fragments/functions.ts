import { range } from "../../numerics/matrix";
import { type BasisSet, shellOffsets } from "../basis/basis-set";

/** The indices of the basis functions on some atoms, in the basis's order. */
export function functionsOn(basis: BasisSet, atoms: readonly number[]): number[] {
  const [offsets, members] = [shellOffsets(basis), new Set(atoms)];
  return basis.shells.flatMap(({ atom }, shell) =>
    members.has(atom) ? range(offsets[shell], offsets[shell + 1]) : [],
  );
}
