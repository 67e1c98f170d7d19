// Rows of a label and numbers, from a workflow or a file, as atoms.
import type { Species } from "../../chemistry/geometry/atom-labels";
import { distance, type Vector3 } from "../../chemistry/geometry/molecule";
import { type InternalCoordinates, placeAtom } from "../../chemistry/geometry/zmatrix";
import { InputError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { type Geometry, type Locator, requireAtomLimit, requireSpecies, type SourceAtom } from "./geometry";

export interface AtomRow {
  readonly label: string;
  readonly values: readonly number[];
  /** Its place, for the `Locator`. */
  readonly row: number;
}

function speciesIn(rows: readonly AtomRow[], locate: Locator): Species[] {
  requireAtomLimit(rows.length, locate);
  const known = new Map<string, Species>();
  return rows.map(({ label, row }) => {
    const species = known.get(label) ?? requireSpecies(label, row, locate);
    known.set(label, species);
    return species;
  });
}

function withoutDummies(rows: readonly AtomRow[], species: Species[], positions: Vector3[]): SourceAtom[] {
  return species
    .map(({ atomicNumber, ghost }, k): SourceAtom => {
      const atom = { atomicNumber, position: positions[k], row: rows[k].row };
      return ghost ? { ...atom, ghost } : atom;
    })
    .filter((atom) => atom.atomicNumber > 0);
}

/** Coordinates are a row's first three numbers, unless GAMESS's column of nuclear charges stands before them. */
export function cartesianGeometry(rows: readonly AtomRow[], locate: Locator): Geometry {
  const species = speciesIn(rows, locate);
  const short = rows.find(({ values }) => values.length < 3);
  if (short) {
    const message = `An atom needs three coordinates, x y z; this row has ${counted(short.values.length, "number")}.`;
    throw new InputError(locate(short.row, { code: "bad-row", message }));
  }
  const charged =
    rows.length > 0 && rows.every(({ values }, k) => values.length > 3 && values[0] === species[k].atomicNumber);
  const first = charged ? 1 : 0;
  const positions = rows.map(({ values }): Vector3 => [values[first], values[first + 1], values[first + 2]]);
  const message = "The first number of each row is the atomic number, so the next three are read as x y z.";
  const warnings = charged ? [locate(rows[0].row, { code: "extra-columns", message })] : [];
  return { atoms: withoutDummies(rows, species, positions), warnings };
}

const ROW_SHAPES = [
  "The first row of a Z-matrix holds only an element",
  "The second row of a Z-matrix is: element, atom, distance",
  "The third row of a Z-matrix is: element, atom, distance, atom, angle",
  "This row of a Z-matrix is: element, atom, distance, atom, angle, atom, dihedral",
];

function internalCoordinates(
  numbers: readonly number[],
  index: number,
  fail: (message: string) => never,
): InternalCoordinates {
  const pairs = Math.min(index, 3);
  // Gaussian ends a row with 0, and a straight angle needs no dihedral.
  const given = numbers.length === 2 * pairs + 1 && numbers.at(-1) === 0 ? numbers.slice(0, -1) : numbers;
  const straight = index >= 3 && given.length === 4 && given[3] === 180;
  if (given.length !== 2 * pairs && !straight)
    fail(`${ROW_SHAPES[pairs]}. It has ${counted(numbers.length, "number")}.`);

  const references = given.filter((_, k) => k % 2 === 0);
  const values = given.filter((_, k) => k % 2 === 1);
  const stray = references.find((atom) => !Number.isInteger(atom) || atom < 1 || atom > index);
  if (stray !== undefined) fail(`Row ${index + 1} can refer only to earlier rows, 1 to ${index}, not to ${stray}.`);
  if (new Set(references).size < references.length) fail("The atoms that a row refers to must all differ.");
  if (values[0] <= 0) fail(`A distance must be positive, not ${values[0]}.`);
  if (values[1] < 0 || values[1] > 180) fail(`An angle must lie between 0° and 180°, not ${values[1]}°.`);
  return { references: references.map((atom) => atom - 1), values };
}

/** Rows refer to earlier rows by number, from 1. Dummy atoms count there, and are then dropped. */
export function zMatrixGeometry(rows: readonly AtomRow[], locate: Locator): Geometry {
  const species = speciesIn(rows, locate);
  const positions: Vector3[] = [];
  const warnings: Problem[] = [];
  for (const [index, { values, row }] of rows.entries()) {
    const fail = (message: string): never => {
      throw new InputError(locate(row, { code: "bad-zmatrix", message }));
    };
    const coordinates = internalCoordinates(values, index, fail);
    const [bonded, bent] = coordinates.references;
    if (index >= 2 && distance(positions[bonded], positions[bent]) < 1e-8) {
      fail(`Rows ${bonded + 1} and ${bent + 1} are at one place, so they define no angle.`);
    }
    const { position, arbitrary } = placeAtom(positions, coordinates);
    positions.push(position);
    if (!arbitrary) continue;
    const message =
      "The three atoms that this row refers to are in line, so its dihedral is measured from a fixed plane. " +
      "Refer to an atom off the line, or to a dummy atom X.";
    warnings.push(locate(row, { code: "undefined-dihedral", message }));
  }
  return { atoms: withoutDummies(rows, species, positions), warnings: warnings.slice(0, 10) };
}
