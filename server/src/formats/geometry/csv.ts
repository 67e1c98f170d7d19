// A table with a row for each atom, as spreadsheets save it.
import { parse } from "csv-parse/sync";
import { speciesOf } from "../../chemistry/geometry/atom-labels";
import { elementSymbol } from "../../chemistry/geometry/elements";
import type { Molecule } from "../../chemistry/geometry/molecule";
import { csvText } from "../../protocol/tables/csv";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { numberIn, quote, type TextFile } from "../text-file";
import type { FieldLine } from "./atom-lines";
import { fixed } from "./columns";
import { type Geometry, linesOf, MAX_ATOMS, requireAtomLimit, unitNamedIn } from "./geometry";
import { type AtomRow, cartesianGeometry } from "./rows";
import { readXyz } from "./xyz";

const DELIMITERS = [";", "\t", ",", "|"];
const ELEMENT_HEADINGS = [
  /^(element|elem|el|symbol|species|(atom|element)\W?symbol)s?$/,
  /^atomic[ _]?number$/,
  /^(atom|type|label|name)s?\b/,
  /^z$/,
];
const AXIS_HEADING = /^(?:(?:pos|position|coord|coordinate|r)[ _.]?)?([xyz])(?![a-z])/;
const MAX_TITLE_LINES = 200;

interface Layout {
  readonly line: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly axes: readonly number[];
}

/** Undefined if a quote is not closed. A cell cannot span lines, so that every message has its line. */
function cellsOf(text: string, delimiter: string): string[] | undefined {
  try {
    const cells = text.includes('"')
      ? parse(text, { delimiter, relax_quotes: true, trim: true })[0]
      : text.split(delimiter);
    return cells.map((cell) => cell.trim());
  } catch {
    return undefined;
  }
}

/** The first line that has headings for x, y and z. */
function findHeader(file: TextFile): Layout | undefined {
  for (const [line, text] of file.lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = cellsOf(text.replace(/^\s*#/, "").toLowerCase(), delimiter) ?? [];
      const named = headings.map((heading) => AXIS_HEADING.exec(heading)?.[1]);
      const y = named.indexOf("y");
      // A column Z before the coordinates holds atomic numbers.
      const axes = [named.indexOf("x"), y, named.indexOf("z", named.includes("z", y) ? y : 0)];
      if (axes.every((column) => column >= 0)) return { line, delimiter, headings, axes };
    }
  }
  return undefined;
}

/** By its heading, unless that column only numbers the rows; failing that, the first that holds words. */
function elementColumn({ headings, axes }: Layout, body: readonly FieldLine[]): number | undefined {
  const others = [...headings.keys()].filter((column) => !axes.includes(column));
  const isSerial = (column: number): boolean =>
    [0, 1].some((first) => body.slice(0, 3).every(({ fields }, k) => fields[column] === String(first + k)));
  const named = ELEMENT_HEADINGS.flatMap((heading) => others.filter((column) => heading.test(headings[column])));
  const worded = others.filter((column) => /^[a-z@]/i.test(body.at(0)?.fields[column] ?? ""));
  return named.find((column) => !isSerial(column)) ?? worded.at(0) ?? named.at(0);
}

/** The rows below the header, without comments, empty rows and repeats of the header. */
function bodyOf(file: TextFile, { line: header, delimiter, headings, axes }: Layout): FieldLine[] {
  const body: FieldLine[] = [];
  for (let line = header + 1; line < file.lines.length; line++) {
    if (/^\s*#/.test(file.lines[line])) continue;
    const fields = cellsOf(file.lines[line], delimiter) ?? file.fail(line, "A quote is not closed.");
    const repeatsHeader = axes.every((column) => fields[column]?.toLowerCase() === headings[column]);
    if (fields.some(Boolean) && !repeatsHeader) body.push({ fields, line });
    if (body.length > 2 * MAX_ATOMS) requireAtomLimit(file.lines.length - header - 1, linesOf(file));
  }
  return body;
}

function lengthUnit(file: TextFile, { line, headings, axes }: Layout): Geometry["units"] {
  const heading = headings[axes[0]];
  if (/(?<![a-z])(nm|pm)(?![a-z])/.test(heading))
    file.fail(line, `The column ${quote(heading)} must be in angstrom or bohr.`);
  return unitNamedIn(heading);
}

export function* readCsv(file: TextFile): Generator<Geometry, void> {
  const layout = findHeader(file);
  if (!layout) return yield* readXyz(file);
  const { delimiter, headings, axes } = layout;
  const body = bodyOf(file, layout);
  const element = elementColumn(layout, body);
  if (element === undefined) file.fail(layout.line, 'No column holds the elements. Give it the heading "element".');

  const pick = ({ fields }: FieldLine): string[] => [element, ...axes].map((column) => fields[column] ?? "");
  // Rows of units may stand above the atoms, and totals or remarks below.
  const isData = (row: FieldLine): boolean => {
    const [label, ...cells] = pick(row);
    const isTotal = /^(total|sum|mean|average)/i.test(row.fields.find(Boolean) ?? "");
    return !isTotal && (speciesOf(label) !== undefined || cells.some((cell) => numberIn(cell) !== undefined));
  };
  const ghost = headings.indexOf("ghost");
  const rows = body.slice(body.findIndex(isData), body.findLastIndex(isData) + 1).map((row): AtomRow => {
    const [label, ...cells] = pick(row);
    if (delimiter === "," && row.fields.slice(headings.length).some(Boolean)) {
      const counts = `This row has ${row.fields.length} cells under ${headings.length} headings`;
      file.fail(row.line, `${counts}. If those are decimal commas, part the cells with semicolons.`);
    }
    const values = cells.map(
      (cell, k) => numberIn(cell) ?? file.fail(row.line, `The ${"xyz"[k]} cell holds ${quote(cell)}, not a number.`),
    );
    return { label: /^(true|yes|1)$/i.test(row.fields[ghost] ?? "") ? `@${label}` : label, values, row: row.line };
  });
  yield { ...cartesianGeometry(rows, linesOf(file)), units: lengthUnit(file, layout) };
}

export function geometryCsv({ atoms }: Molecule): string {
  const ghosts = atoms.some((atom) => atom.ghost);
  const rows = atoms.map(({ atomicNumber, position, ghost = false }) => [
    elementSymbol(atomicNumber),
    ...position.map((value) => Number(fixed(value * ANGSTROM_PER_BOHR, 10))),
    ...(ghosts ? [ghost] : []),
  ]);
  return csvText([["element", "x (angstrom)", "y (angstrom)", "z (angstrom)", ...(ghosts ? ["ghost"] : [])], ...rows]);
}
