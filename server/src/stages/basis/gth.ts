// The GTH sets are CP2K's, under the GPL. The library has only their sizes, and a run takes the functions from PySCF.
import type { BasisSet } from "../../chemistry/basis/basis-set";
import { type ElementBasis, isOutline, placeOnAtoms } from "../../chemistry/basis/library";
import type { Atom } from "../../chemistry/geometry/molecule";
import type { RunContext } from "../framework/contexts";
import type { BasisChoice } from "./choose";

export async function withGthFunctions(
  basis: BasisSet,
  atoms: readonly Atom[],
  { perElement, named }: BasisChoice,
  { python }: RunContext,
): Promise<BasisSet> {
  const elements = [...new Set(basis.shells.filter(isOutline).map(({ atom }) => atoms[atom].atomicNumber))];
  if (elements.length === 0) return basis;
  const wanted = elements.map((element) => ({ element, name: (perElement.get(element) ?? named)!.name }));
  const { shells } = await python<{ shells: ElementBasis[] }>("pyscf", "basis.gth", { wanted });
  const shellsOf = ({ atomicNumber }: Atom): ElementBasis => {
    if (elements.includes(atomicNumber)) return shells[elements.indexOf(atomicNumber)];
    const first = atoms.findIndex((atom) => atom.atomicNumber === atomicNumber);
    return basis.shells.filter(({ atom }) => atom === first);
  };
  return { ...basis, shells: placeOnAtoms(atoms, (atom) => ({ shells: shellsOf(atom) })).shells };
}
