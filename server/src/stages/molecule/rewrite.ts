// The editor's actions that write a molecule's atoms another way.
import { speciesLabel } from "../../chemistry/geometry/atom-labels";
import { alignedRows, fixed } from "../../formats/geometry/columns";
import { zMatrixRows } from "../../formats/geometry/zmatrix";
import type { CheckContext, Configuration } from "../framework/contexts";
import { assemble } from "./assemble";
import type { MoleculeSettings } from "./settings";
import { BOHR_PER_UNIT, sourceGeometry } from "./source";

export interface Rewriting {
  /** The rows of the new block, aligned, in the stage's units and before its edits. */
  readonly rows: readonly string[];
  /** Settings to write, as source text, or to remove (null), so that the molecule stays the same. */
  readonly settings: Readonly<Record<string, string | null>>;
}

/** A Z-matrix keeps the shape and the order of the atoms, but not their place and orientation. */
export async function moleculeRows(
  configuration: Configuration,
  readFile: CheckContext["readFile"],
  form: "atoms" | "zmatrix",
): Promise<Rewriting> {
  const values = configuration.settings as MoleculeSettings;
  const geometry = await sourceGeometry(values, readFile);
  const factor = 1 / BOHR_PER_UNIT[values.units];
  const cartesian = geometry.atoms.map((atom) => [
    speciesLabel(atom),
    ...atom.position.map((value) => fixed(value * factor, 8)),
  ]);

  const settings: Record<string, string | null> = {};
  if (geometry.source !== "atoms" && geometry.source !== "zmatrix") settings[geometry.source] = null;
  if (values.frame !== undefined) settings.frame = null;
  const before = assemble(geometry, values, undefined).molecule;
  if (values.charge === undefined && before.charge !== 0) settings.charge = String(before.charge);
  if (values.multiplicity === undefined && before.multiplicity > 2) settings.multiplicity = String(before.multiplicity);
  return { rows: form === "atoms" ? alignedRows(cartesian) : zMatrixRows(geometry.atoms, factor), settings };
}
