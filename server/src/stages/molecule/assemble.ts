// From the source's atoms and the settings to a molecule.
import { formulaOf } from "../../chemistry/geometry/atom-labels";
import { type Atom, type Molecule, nuclearCharge } from "../../chemistry/geometry/molecule";
import { requireAtomLimit, type SourceAtom } from "../../formats/geometry/geometry";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { placed } from "../framework/placed";
import { applyEdit } from "./edits";
import type { MoleculeSettings } from "./settings";
import { BOHR_PER_UNIT, type SourceGeometry } from "./source";

/** Bohr. Farther out, rounding would blur the distances between atoms. */
const MAX_COORDINATE = 1e6;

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

function editedAtoms(geometry: SourceGeometry, { edit = [], ghosts = [], units }: MoleculeSettings): SourceAtom[] {
  let { atoms } = geometry;
  placed({ setting: geometry.source }, () => requireNearOrigin(atoms));
  for (const [index, step] of edit.entries()) {
    placed({ setting: "edit", index }, () => {
      atoms = applyEdit(atoms, step, BOHR_PER_UNIT[units]);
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
  return atoms.map((atom, k) => (ghosted.has(k + 1) ? { ...atom, ghost: true } : atom));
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
  const edited = editedAtoms(geometry, settings);
  const atoms = edited.map(({ atomicNumber, position, ghost }): Atom =>
    ghost ? { atomicNumber, position, ghost } : { atomicNumber, position },
  );
  const charge = settings.charge ?? geometry.charge ?? 0;
  const electrons = electronCount({ atoms, charge });
  const multiplicity =
    settings.multiplicity ?? fileMultiplicity(geometry, electrons, charge) ?? 1 + Math.abs(electrons % 2);
  return {
    molecule: { name: name ?? formulaOf(atoms), atoms, charge, multiplicity },
    rows: edited.map((atom) => atom.row),
  };
}
