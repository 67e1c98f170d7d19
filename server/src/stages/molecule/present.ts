import { atomName, formulaOf } from "../../chemistry/geometry/atom-labels";
import { cellVolume } from "../../chemistry/geometry/cell";
import { distance, type Molecule, nuclearRepulsion } from "../../chemistry/geometry/molecule";
import { findBonds } from "../../chemistry/geometry/neighbours";
import { scale } from "../../chemistry/geometry/vectors";
import { MAX_SYMMETRY_ATOMS, pointGroup } from "../../chemistry/symmetry/point-group";
import type { Exhibit } from "../../protocol/exhibits";
import type { MoleculeSection } from "../../protocol/sections/structure";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { counted } from "../../support/quantities";
import type { Presentation } from "../framework/stage";
import { electronCount } from "./assemble";
import { spinStateName } from "./spin";

/** "H2O", "H3⁺", "O4S²⁻". */
export function chargedFormula({ atoms, charge }: Molecule): string {
  const digits = Math.abs(charge) > 1 ? [...String(Math.abs(charge))].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]) : [];
  return `${formulaOf(atoms)}${digits.join("")}${["⁻", "", "⁺"][Math.sign(charge) + 1]}`;
}

const groupName = ({ point_group, cell_volume }: MoleculeSection): string =>
  point_group?.replace("oo", "∞") ?? (cell_volume ? "periodic" : "symmetry not sought");

function exhibitsOf({ atoms }: Molecule, section: MoleculeSection): Exhibit[] {
  const length = { unit: "Å", decimals: 6 };
  const bonds = findBonds(atoms).map(([i, j]) => [
    `${atomName(atoms, i)}–${atomName(atoms, j)}`,
    distance(atoms[i].position, atoms[j].position) * ANGSTROM_PER_BOHR,
  ]);
  const exhibits: Exhibit[] = [
    {
      kind: "facts",
      title: "Molecule",
      facts: [
        { label: "Formula", value: section.formula },
        { label: "Charge", value: section.charge },
        { label: "Multiplicity", value: section.multiplicity },
        { label: "Electrons", value: section.electrons },
        { label: "Point group", value: groupName(section) },
        section.cell_volume === undefined
          ? { label: "Nuclear repulsion", value: section.nuclear_repulsion ?? 0, unit: "Ha", decimals: 8 }
          : { label: "Cell volume", value: section.cell_volume, unit: "Å³", decimals: 4 },
      ],
    },
    {
      kind: "table",
      title: "Coordinates",
      folded: true,
      columns: [{ heading: "Atom" }, ...["x", "y", "z"].map((heading) => ({ heading, ...length }))],
      rows: atoms.map(({ position }, index) => [atomName(atoms, index), ...scale(position, ANGSTROM_PER_BOHR)]),
    },
  ];
  const columns = [{ heading: "Bond" }, { heading: "Length", ...length, decimals: 4 }];
  return bonds.length > 0
    ? [...exhibits, { kind: "table", title: "Bond lengths", folded: true, columns, rows: bonds }]
    : exhibits;
}

export function presentMolecule(molecule: Molecule): Presentation {
  const { atoms, charge, multiplicity, cell } = molecule;
  const section: MoleculeSection = {
    formula: formulaOf(atoms),
    charge,
    multiplicity,
    electrons: electronCount(molecule),
    ...(cell
      ? { cell_volume: cellVolume(cell) * ANGSTROM_PER_BOHR ** 3 }
      : {
          ...(atoms.length <= MAX_SYMMETRY_ATOMS && { point_group: pointGroup(atoms) }),
          nuclear_repulsion: nuclearRepulsion(atoms),
        }),
  };
  const parts = [
    chargedFormula(molecule),
    counted(section.electrons, "electron"),
    spinStateName(multiplicity),
    groupName(section),
  ];
  return { headline: parts.join(", "), sections: { molecule: section }, exhibits: () => exhibitsOf(molecule, section) };
}
