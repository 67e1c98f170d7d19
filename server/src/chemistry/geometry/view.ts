import type { GeometryView } from "../../protocol/geometry-view";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { formulaOf } from "./atom-labels";
import { elementSymbol } from "./elements";
import type { Molecule } from "./molecule";
import { findBonds } from "./neighbours";
import { scale } from "./vectors";

export function geometryView({ name, atoms, charge, multiplicity, cell }: Molecule): GeometryView {
  return {
    name,
    formula: formulaOf(atoms),
    charge,
    multiplicity,
    atoms: atoms.map(({ atomicNumber, position, ghost }) => ({
      symbol: elementSymbol(atomicNumber),
      position: [...scale(position, ANGSTROM_PER_BOHR)],
      ...(ghost && { ghost }),
    })),
    bonds: findBonds(atoms),
    ...(cell && { cell: cell.map((vector) => [...scale(vector, ANGSTROM_PER_BOHR)]) }),
  };
}
