// Everything that can be wrong with an assembled molecule.
import { type Neighbour, nearestNeighbours } from "../../chemistry/geometry/neighbours";
import type { Problem } from "../../support/problem";
import type { Assembly } from "./assemble";
import { closeContacts, type Contact, periodicContact, unitsProblem } from "./distances";
import type { MoleculeSettings } from "./settings";
import type { SourceGeometry } from "./source";

const MAX_CONTACTS = 10;

export interface Review {
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

function placeContact(
  { pair, problem }: Contact,
  { source }: SourceGeometry,
  { rows }: Assembly,
  settings: MoleculeSettings,
): Problem {
  const [first, second] = pair.map((atom) => rows[atom]);
  if (settings.edit?.length) return { ...problem, at: { setting: "edit" } };
  if (source !== "file") return { ...problem, at: { setting: source, index: second } };
  const lines = first === undefined || second === undefined ? "" : `, lines ${first + 1} and ${second + 1}`;
  return { ...problem, message: `${settings.file}${lines}: ${problem.message}`, at: { setting: source } };
}

/** Only numbers that were typed or pasted can be in the wrong unit, and `units = angstrom` says that they are not. */
function suspiciousUnits(
  geometry: SourceGeometry,
  nearest: Neighbour[] | undefined,
  settings: MoleculeSettings,
  stated: readonly string[],
): Problem | undefined {
  const { atoms, source, units } = geometry;
  const computed = source === "build" || (settings.atoms ?? settings.zmatrix)?.some((row) => row.computed);
  if (units || computed || atoms.length < 2 || (stated.includes("units") && settings.units === "angstrom"))
    return undefined;
  const problem = unitsProblem(atoms, nearest ?? nearestNeighbours(atoms), settings.units);
  return problem && { ...problem, at: { setting: stated.includes("units") ? "units" : source } };
}

export function reviewDistances(
  geometry: SourceGeometry,
  assembly: Assembly,
  settings: MoleculeSettings,
  stated: readonly string[],
): Review {
  const { atoms } = assembly.molecule;
  const nearest = atoms.length > 1 ? nearestNeighbours(atoms) : [];
  const units = settings.cell
    ? undefined
    : suspiciousUnits(geometry, settings.edit ? undefined : nearest, settings, stated);
  const contacts = [periodicContact(assembly.molecule) ?? [], closeContacts(atoms, nearest)]
    .flat()
    .slice(0, MAX_CONTACTS);
  const problems = (overlaps: boolean): Problem[] =>
    contacts
      .filter((contact) => contact.overlaps === overlaps)
      .map((contact) => placeContact(contact, geometry, assembly, settings));
  return { errors: problems(true), warnings: units ? [units] : problems(false) };
}

/** Settings that the source leaves without a meaning, or with an unclear one. */
export function idleSettings(
  { source, units }: SourceGeometry,
  settings: MoleculeSettings,
  stated: readonly string[],
  hasEnvironment: () => boolean,
): Problem[] {
  const idle = (setting: string, message: string): Problem => ({
    code: "setting-ignored",
    message,
    at: { setting },
    fixes: [{ title: `Remove ${setting}`, settings: { [setting]: null } }],
  });
  const problems: Problem[] = [];
  if (settings.frame !== undefined && source !== "file")
    problems.push(idle("frame", "frame has no effect without a file."));
  if (source !== "file" || !units || units === settings.units) return problems;
  const hasOtherLengths = Boolean(settings.edit ?? settings.cell) || hasEnvironment();
  if (stated.includes("units") && !hasOtherLengths) {
    problems.push(
      idle("units", `${settings.file} is in ${units} and is read so; units applies only to edits, cell and charges.`),
    );
  } else if (!stated.includes("units") && hasOtherLengths) {
    problems.push({
      code: "units-unclear",
      message: `${settings.file} is in ${units}, but edits, cell and point charges are read in ${settings.units}. Set units to say which you mean.`,
      at: { setting: "file" },
      fixes: [units, settings.units].map((value) => ({ title: `Set units = ${value}`, settings: { units: value } })),
    });
  }
  return problems;
}
