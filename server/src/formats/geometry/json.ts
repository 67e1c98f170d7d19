// Molgate's own JSON, MolSSI's QCSchema, and the lists of atoms that Python programs dump.
import { elementSymbol } from "../../chemistry/geometry/elements";
import type { Molecule } from "../../chemistry/geometry/molecule";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { numberIn, type TextFile } from "../text-file";
import { fixed } from "./columns";
import { type Geometry, type Locator, requireAtomLimit, unitNamedIn } from "./geometry";
import { type AtomRow, cartesianGeometry } from "./rows";

const FORMAT = 1;
const SHAPE = '{"atoms": [{"element": "O", "position": [0, 0, 0]}, …]}';

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** The value under the first of these keys, in any letter case. */
function member(value: unknown, ...keys: string[]): unknown {
  if (typeof value !== "object" || value === null || isList(value)) return undefined;
  const entries: [string, unknown][] = Object.entries(value);
  return keys
    .map((key) => entries.find(([name]) => name.toLowerCase() === key)?.[1])
    .find((found) => found !== undefined && found !== null);
}

function asNumber(value: unknown): number | undefined {
  return typeof value === "number" || typeof value === "string" ? numberIn(String(value).trim()) : undefined;
}

function parseJson(file: TextFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? undefined : file.text.slice(0, Number(position)).split("\n").length - 1;
    return file.fail(line, "This is not valid JSON. Look for a missing or extra comma, quote or bracket.");
  }
}

/** Each atom as its element, its coordinates, and whether it is a ghost. */
function listedAtoms(molecule: unknown, file: TextFile): [element: unknown, position: unknown, ghost?: boolean][] {
  const elements = member(molecule, "symbols", "elements", "atomic_numbers", "numbers");
  const coordinates = member(molecule, "geometry", "coordinates", "positions", "coords");
  if (isList(elements) && isList(coordinates)) {
    const flat = coordinates.flat();
    if (flat.length !== 3 * elements.length) {
      file.fail(
        undefined,
        `${elements.length} elements need ${3 * elements.length} coordinates, but there are ${flat.length}.`,
        "wrong-atom-count",
      );
    }
    const real = member(molecule, "real");
    return elements.map((element, k) => [element, flat.slice(3 * k, 3 * k + 3), isList(real) && real[k] === false]);
  }
  const atoms = isList(molecule) ? molecule : member(molecule, "atoms", "atom", "geometry", "sites");
  if (!isList(atoms)) file.fail(undefined, `No atoms were found. Write ${SHAPE}, or QCSchema.`);
  return atoms.map((atom) => {
    if (isList(atom)) return [atom[0], atom.slice(1).flat()];
    const position =
      member(atom, "position", "xyz", "coordinates", "coords", "location") ??
      ["x", "y", "z"].map((axis) => member(atom, axis));
    return [
      member(atom, "element", "symbol", "atomic_number", "atom", "label", "name"),
      position,
      member(atom, "ghost") === true,
    ];
  });
}

export function* readJson(file: TextFile): Generator<Geometry> {
  const root = parseJson(file);
  const molecule = member(root, "molecule") ?? root;
  if ((asNumber(member(molecule, "format")) ?? FORMAT) > FORMAT)
    file.fail(undefined, "A newer Molgate wrote this file. Update Molgate.");
  const locate: Locator = (atom, { code, message }) =>
    file.problem(undefined, atom === undefined ? message : `Atom ${atom + 1}: ${message}`, code);
  const listed = listedAtoms(molecule, file);
  requireAtomLimit(listed.length, locate);
  const rows = listed.map(([element, position, ghost], row): AtomRow => {
    const values = (isList(position) ? position.slice(0, 3) : []).map(asNumber).filter((value) => value !== undefined);
    if ((typeof element !== "string" && typeof element !== "number") || values.length < 3) {
      file.fail(undefined, `Atom ${row + 1} needs an element and three coordinates, as in ${SHAPE}.`);
    }
    return { label: `${ghost ? "@" : ""}${String(element).trim()}`, values, row };
  });

  const whole = (...keys: string[]): number | undefined => {
    const value = member(molecule, ...keys);
    if (value !== undefined && !Number.isInteger(asNumber(value)))
      file.fail(undefined, `The ${keys[0]} must be a whole number.`);
    return asNumber(value);
  };
  const stated = member(molecule, "units", "unit", "distance_units");
  const units = typeof stated === "string" ? unitNamedIn(stated) : undefined;
  if (stated !== undefined && !units) file.fail(undefined, 'The units must be "angstrom" or "bohr".');
  const isQcSchema = isList(member(molecule, "symbols")) && isList(member(molecule, "geometry"));
  yield {
    atoms: cartesianGeometry(rows, locate).atoms.map((atom) => ({ ...atom, row: undefined })),
    units: units ?? (isQcSchema ? "bohr" : undefined),
    charge: whole("charge", "molecular_charge"),
    multiplicity: whole("multiplicity", "molecular_multiplicity"),
    warnings: [],
  };
}

export function geometryJson({ name, charge, multiplicity, atoms }: Molecule): string {
  const lines = atoms.map(({ atomicNumber, position, ghost }) => {
    const angstrom = position.map((value) => Number(fixed(value * ANGSTROM_PER_BOHR, 10)));
    return `    ${JSON.stringify({ element: elementSymbol(atomicNumber), position: angstrom, ghost })}`;
  });
  const head = JSON.stringify({ format: FORMAT, name, charge, multiplicity, units: "angstrom" }, null, 2);
  return `${head.slice(0, -2)},\n  "atoms": [\n${lines.join(",\n")}\n  ]\n}\n`;
}
