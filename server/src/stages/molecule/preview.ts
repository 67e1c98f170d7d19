import type { Atom } from "../../chemistry/geometry/molecule";
import { geometryView } from "../../chemistry/geometry/view";
import type { GeometryView } from "../../protocol/geometry-view";
import type { StageName } from "../../protocol/stage-names";
import { InputError } from "../../support/errors";
import { type Groups, groupsOf } from "../fragments/groups";
import type { CheckContext, Configuration } from "../framework/contexts";
import { assemble } from "./assemble";
import type { MoleculeSettings } from "./settings";
import { sourceGeometry } from "./source";

export interface Preview {
  readonly geometry: GeometryView;
  /** For each atom, its row in `atoms` or `zmatrix`, if it has one. */
  readonly rows: readonly (number | undefined)[];
}

type ConfigurationOf = (stage: StageName) => Configuration | undefined;

/** The groups of `fragments`, or else the atoms of `environment embedding`. Groups with an error colour nothing. */
function colouredGroups(atoms: readonly Atom[], configurationOf: ConfigurationOf): Groups {
  const [fragments, environment] = [configurationOf("fragments"), configurationOf("environment")];
  try {
    if (fragments) return groupsOf(fragments, atoms);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const embedded = environment?.choice === "embedding" ? (environment.settings.atoms as readonly number[]) : [];
  return [embedded.map((number) => number - 1)];
}

/** The molecule as written, even if its charge is impossible or its atoms overlap. Throws an InputError if there is none. */
export async function previewGeometry(
  { settings, name }: Configuration,
  readFile: CheckContext["readFile"],
  configurationOf: ConfigurationOf = () => undefined,
): Promise<Preview> {
  const values = settings as MoleculeSettings;
  const { molecule, rows } = assemble(await sourceGeometry(values, readFile), values, name);
  const geometry = geometryView(molecule);
  for (const [fragment, group] of colouredGroups(molecule.atoms, configurationOf).entries()) {
    for (const atom of group) if (geometry.atoms[atom]) geometry.atoms[atom].fragment = fragment;
  }
  return { geometry, rows: values.file === undefined ? rows : rows.map(() => undefined) };
}
