// The atoms as the workflow gives them, before any edit.
import { scale } from "../../chemistry/geometry/vectors";
import type { Geometry, LengthUnit, Locator } from "../../formats/geometry/geometry";
import { readGeometry } from "../../formats/geometry/read";
import { cartesianGeometry, zMatrixGeometry } from "../../formats/geometry/rows";
import { embedSmiles, parseSmiles } from "../../formats/smiles/smiles";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { InputError } from "../../support/errors";
import type { CheckContext } from "../framework/contexts";
import { placed } from "../framework/placed";
import type { Row } from "../framework/value-types";
import { builtGeometry } from "./builders";
import { type MoleculeSettings, type Source, SOURCES } from "./settings";

type ReadFile = CheckContext["readFile"];

/** Positions are in bohr. `units` is still what the source itself stated. */
export interface SourceGeometry extends Geometry {
  readonly source: Source;
}

export const BOHR_PER_UNIT: Readonly<Record<LengthUnit, number>> = { angstrom: 1 / ANGSTROM_PER_BOHR, bohr: 1 };

function sourceOf(settings: MoleculeSettings): Source {
  const given = SOURCES.filter((name) => settings[name] !== undefined);
  if (given.length === 1) return given[0];
  if (given.length === 0) {
    const message = "The molecule has no atoms. Give one of atoms { }, zmatrix { }, file, smiles or build.";
    throw new InputError({ code: "no-atoms", message });
  }
  throw new InputError({
    code: "several-geometries",
    message: `Both ${given[0]} and ${given[1]} give the atoms. Keep one.`,
    at: { setting: given[1] },
    fixes: given.map((name) => ({ title: `Remove ${name}`, settings: { [name]: null } })),
  });
}

function rowGeometry(block: readonly Row[], setting: "atoms" | "zmatrix"): Geometry {
  const locate: Locator = (index, problem) => ({ ...problem, at: { setting, index } });
  const rows = block.map(({ label, values }, row) => ({ label, values, row }));
  if (setting === "zmatrix") return zMatrixGeometry(rows, locate);
  const geometry = cartesianGeometry(rows, locate);
  const long = rows.findIndex(({ values }) => values.length > 3);
  if (long < 0 || geometry.warnings.length > 0) return geometry;
  const message = "This row has more than three numbers. The first three are read as x y z, and the rest are ignored.";
  return { ...geometry, warnings: [locate(long, { code: "extra-columns", message })] };
}

/** What a check needs of a SMILES is its atoms. They stand far apart and far away, in no symmetry, until the run. */
function unplacedGeometry(smiles: string): Geometry {
  const { atomicNumbers, charge } = parseSmiles(smiles);
  const atoms = atomicNumbers.map((atomicNumber, k) => ({
    atomicNumber,
    position: [1000 + 10 * k, k * k, Math.sqrt(k)] as const,
  }));
  return { atoms, charge, units: "bohr", warnings: [] };
}

function writtenGeometry(settings: MoleculeSettings, readFile: ReadFile): Geometry {
  const { atoms, zmatrix, file, frame, build, smiles } = settings;
  if (file !== undefined) return readGeometry(file, readFile(file), frame);
  if (smiles !== undefined) return unplacedGeometry(smiles);
  if (build) return builtGeometry(build);
  return atoms ? rowGeometry(atoms, "atoms") : rowGeometry(zmatrix ?? [], "zmatrix");
}

function inBohr(geometry: Geometry, source: Source, units: LengthUnit): SourceGeometry {
  const at = { setting: source };
  if (geometry.atoms.length === 0) {
    throw new InputError({ code: "no-atoms", message: `${source} { } holds no atoms. Write one row for each.`, at });
  }
  const factor = BOHR_PER_UNIT[geometry.units ?? units];
  return {
    ...geometry,
    source,
    atoms: geometry.atoms.map((atom) => ({ ...atom, position: scale(atom.position, factor) })),
    warnings: geometry.warnings.map((problem) => ({ at, ...problem })),
  };
}

/** Quick, but the atoms of a SMILES are not yet in their places. */
export function draftGeometry(settings: MoleculeSettings, readFile: ReadFile): SourceGeometry {
  const source = sourceOf(settings);
  return inBohr(
    placed({ setting: source }, () => writtenGeometry(settings, readFile)),
    source,
    settings.units,
  );
}

export async function sourceGeometry(settings: MoleculeSettings, readFile: ReadFile): Promise<SourceGeometry> {
  const draft = draftGeometry(settings, readFile);
  return settings.smiles === undefined ? draft : inBohr(await embedSmiles(settings.smiles), "smiles", settings.units);
}
