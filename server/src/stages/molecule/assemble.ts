// From the source's atoms and the settings to a molecule.
import { formulaOf } from "../../chemistry/geometry/atom-labels";
import { cellThickness, mapCell, replicated } from "../../chemistry/geometry/cell";
import { type Atom, type Molecule, nuclearCharge } from "../../chemistry/geometry/molecule";
import { length, type Matrix3, scale, UNIT_AXES } from "../../chemistry/geometry/vectors";
import { requireAtomLimit, type SourceAtom } from "../../formats/geometry/geometry";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { placed } from "../framework/placed";
import { applyEdit, editedCell } from "./edits";
import type { MoleculeSettings } from "./settings";
import { BOHR_PER_UNIT, type SourceGeometry } from "./source";

/** Bohr. Farther out, rounding would blur the distances between atoms. */
const MAX_COORDINATE = 1e6;
const MIN_CELL_THICKNESS = 0.25 * BOHR_PER_UNIT.angstrom;

interface Structure extends Pick<Molecule, "cell" | "supercell"> {
  readonly atoms: readonly SourceAtom[];
}

export interface Assembly {
  readonly molecule: Molecule;
  /** For each atom, its row in the workflow or its line in the file. */
  readonly rows: readonly (number | undefined)[];
}

function requireNearOrigin(atoms: readonly SourceAtom[]): void {
  const far = atoms.findIndex(({ position }) => !position.every((value) => Math.abs(value) <= MAX_COORDINATE));
  if (far < 0) return;
  const message = `Atom ${far + 1} is over a million bohr from the origin. Look for a missing decimal point.`;
  throw new InputError({ code: "atom-too-far", message });
}

function requireSolid(cell: Matrix3): Matrix3 {
  if (cellThickness(cell) >= MIN_CELL_THICKNESS && cell.every((vector) => length(vector) <= MAX_COORDINATE))
    return cell;
  const message =
    "The cell must be at least 0.25 Å thick in every direction, and under a million bohr long. Check that its vectors are not in one plane.";
  throw new InputError({ code: "bad-cell", message, at: { setting: "cell" } });
}

function editedAtoms(geometry: SourceGeometry, settings: MoleculeSettings): Structure {
  const { edit = [], ghosts = [], cell: vectors } = settings;
  const factor = BOHR_PER_UNIT[settings.units];
  let { atoms } = geometry;
  let cell = vectors && mapCell(UNIT_AXES, (_, k) => scale([vectors[k][0], vectors[k][1], vectors[k][2]], factor));
  placed({ setting: geometry.source }, () => requireNearOrigin(atoms));
  for (const [index, step] of edit.entries()) {
    placed({ setting: "edit", index }, () => {
      [atoms, cell] = [applyEdit(atoms, step, factor), cell && editedCell(cell, atoms, step, factor)];
      requireAtomLimit(atoms.length);
      requireNearOrigin(atoms);
    });
  }
  const index = ghosts.findIndex((number) => number > atoms.length);
  if (index >= 0) {
    const message = `There is no atom ${ghosts[index]}: the molecule has ${counted(atoms.length, "atom")}.`;
    throw new InputError({ code: "no-such-atom", message, at: { setting: "ghosts", index } });
  }
  const ghosted = new Set(ghosts);
  return {
    atoms: atoms.map((atom, k) => (ghosted.has(k + 1) ? { ...atom, ghost: true } : atom)),
    cell: cell && requireSolid(cell),
  };
}

function repeated({ atoms, cell }: Structure, [a, b, c]: readonly number[]): Structure {
  if (!cell) throw new InputError({ code: "bad-cell", message: "A supercell needs the lattice vectors. Set cell." });
  const supercell = [a, b, c] as const;
  requireAtomLimit(atoms.length * a * b * c);
  return {
    atoms: replicated(atoms, cell, supercell),
    cell: mapCell(cell, (vector, k) => scale(vector, supercell[k])),
    supercell,
  };
}

export function electronCount({ atoms, charge }: Pick<Molecule, "atoms" | "charge">): number {
  return atoms.reduce((sum, atom) => sum + nuclearCharge(atom), -charge);
}

/** A file's multiplicity is that of its own electrons, which a charge or an edit may have changed. */
function fileMultiplicity(
  { atoms, charge, multiplicity }: SourceGeometry,
  electrons: number,
  finalCharge: number,
): number | undefined {
  const fitsNeutral = (electronCount({ atoms, charge: 0 }) + (multiplicity ?? 0)) % 2 === 1;
  return electrons === electronCount({ atoms, charge: charge ?? (fitsNeutral ? 0 : finalCharge) })
    ? multiplicity
    : undefined;
}

/** The charge and multiplicity may still be impossible. */
export function assemble(geometry: SourceGeometry, settings: MoleculeSettings, name: string | undefined): Assembly {
  const single = editedAtoms(geometry, settings);
  const counts = settings.supercell;
  const {
    atoms: edited,
    cell,
    supercell,
  } = counts ? placed({ setting: "supercell" }, () => repeated(single, counts)) : single;
  const atoms = edited.map(({ atomicNumber, position, ghost }): Atom =>
    ghost ? { atomicNumber, position, ghost } : { atomicNumber, position },
  );
  const charge = settings.charge ?? ((geometry.charge ?? 0) * edited.length) / single.atoms.length;
  const electrons = electronCount({ atoms, charge });
  const multiplicity =
    settings.multiplicity ?? fileMultiplicity(geometry, electrons, charge) ?? 1 + Math.abs(electrons % 2);
  return {
    molecule: {
      name: name ?? formulaOf(atoms),
      atoms,
      charge,
      multiplicity,
      ...(cell && { cell }),
      ...(supercell && { supercell }),
    },
    rows: edited.map((atom) => atom.row),
  };
}
