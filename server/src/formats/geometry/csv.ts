// A table with a row for each atom, as spreadsheets save it.
import { parse } from "csv-parse/sync";
import { elementSymbol } from "../../chemistry/geometry/elements";
import type { Molecule } from "../../chemistry/geometry/molecule";
import { csvText } from "../../protocol/tables/csv";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { numberIn, quote, type TextFile } from "../text-file";
import { type FieldLine, resemblesAtomLine } from "./atom-lines";
import { fixed } from "./columns";
import { type Geometry, linesOf, MAX_ATOMS, requireAtomLimit, unitNamedIn } from "./geometry";
import { type AtomRow, cartesianGeometry } from "./rows";
import { readXyz } from "./xyz";

const DELIMITERS = [";", "\t", ",", "|"];
const ELEMENT_HEADINGS = [
  /^(element|elem|el|symbol|species|(atom|element)\W?symbol)s?$/,
  /^atomic[ _]?number$/,
  /^(atom|type|label|name)s?\b/,
];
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

/** The first line that has headings for x, y and z. A column `Z` of atomic numbers stands before them. */
function findHeader(file: TextFile): Layout | undefined {
  for (const [line, text] of file.lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const headings = cellsOf(text.replace(/^\s*#/, ""), delimiter)?.map((cell) => cell.toLowerCase()) ?? [];
      const axes = ["x", "y", "z"].map((axis) => {
        const heading = new RegExp(`^(?:(?:pos|position|coord|coordinate|r)[ _.]?)?${axis}(?![a-z])`);
        const matches = headings.flatMap((cell, column) => (heading.test(cell) ? [column] : []));
        return (
          matches.find(
            (column) =>
              axis !== "z" ||
              text.split(delimiter)[column]?.trim() !== "Z" ||
              matches.length === 1 ||
              /^y/.test(headings[column - 1] ?? ""),
          ) ?? -1
        );
      });
      if (axes.every((column) => column >= 0)) return { line, delimiter, headings, axes };
    }
  }
  return undefined;
}

function elementColumn({ headings, axes }: Layout, body: readonly FieldLine[]): number {
  const others = headings.map((_, column) => column).filter((column) => !axes.includes(column));
  // A column named `atom` may only number the rows.
  const isSerial = (column: number): boolean =>
    body.slice(0, 3).every(({ fields }, k) => Number(fields[column]) - k === Number(body[0].fields[column])) &&
    Number(body[0]?.fields[column]) <= 1;
  const named = [...ELEMENT_HEADINGS, /^z$/].flatMap((heading) =>
    others.filter((column) => heading.test(headings[column])),
  );
  const worded = others.filter((column) => /^[a-z@]/i.test(body[0]?.fields[column] ?? ""));
  return (
    [...named.filter((column) => !isSerial(column)), ...worded, ...named, ...(others.length === 1 ? others : [])][0] ??
    -1
  );
}

function lengthUnit(file: TextFile, { line, headings, axes }: Layout): Geometry["units"] {
  const heading = headings[axes[0]];
  if (/(?<![a-z])(nm|pm)(?![a-z])/.test(heading))
    file.fail(line, `The column ${quote(heading)} must be in angstrom or bohr.`);
  return unitNamedIn(heading);
}

export function* readCsv(file: TextFile): Generator<Geometry> {
  const layout = findHeader(file);
  if (!layout) return yield* readXyz(file);
  const { delimiter, headings, axes } = layout;
  const body: FieldLine[] = [];
  for (let line = layout.line + 1; line < file.lines.length; line++) {
    if (/^\s*#/.test(file.lines[line])) continue;
    const fields = cellsOf(file.lines[line], delimiter) ?? file.fail(line, "A quote is not closed.");
    const repeatsHeader = axes.every((column) => fields[column]?.toLowerCase() === headings[column]);
    if (fields.some(Boolean) && !repeatsHeader) body.push({ fields, line });
    if (body.length > 2 * MAX_ATOMS) requireAtomLimit(file.lines.length - layout.line - 1, linesOf(file));
  }
  const element = elementColumn(layout, body);
  if (element < 0) file.fail(layout.line, 'No column holds the elements. Give it the heading "element".');

  const pick = ({ fields }: FieldLine): string[] => [element, ...axes].map((column) => fields[column] ?? "");
  const isData = (row: FieldLine): boolean =>
    resemblesAtomLine(pick(row)) ||
    (pick(row)
      .slice(1)
      .some((cell) => numberIn(cell) !== undefined) &&
      !/^(total|sum|mean|average)/i.test(row.fields.find(Boolean) ?? ""));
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
