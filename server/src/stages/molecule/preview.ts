import { geometryView } from "../../chemistry/geometry/view";
import type { GeometryView } from "../../protocol/geometry-view";
import type { CheckContext, Configuration } from "../framework/contexts";
import { assemble } from "./assemble";
import type { MoleculeSettings } from "./settings";
import { sourceGeometry } from "./source";

export interface Preview {
  readonly geometry: GeometryView;
  /** For each atom, its row in `atoms` or `zmatrix`, if it has one. */
  readonly rows: readonly (number | undefined)[];
}

/** The molecule as written, even if its charge is impossible or its atoms overlap. Throws an InputError if there is none. */
export async function previewGeometry(
  { settings, name }: Configuration,
  readFile: CheckContext["readFile"],
): Promise<Preview> {
  const values = settings as MoleculeSettings;
  const { molecule, rows } = assemble(await sourceGeometry(values, readFile), values, name);
  return { geometry: geometryView(molecule), rows: values.file === undefined ? rows : rows.map(() => undefined) };
}
