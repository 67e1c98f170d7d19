// Z-matrix files as Gaussian writes them: an optional header, the rows, then the values of their variables.
import { speciesLabel, speciesOf } from "../../chemistry/geometry/atom-labels";
import type { Atom, Molecule } from "../../chemistry/geometry/molecule";
import { scale } from "../../chemistry/geometry/vectors";
import { zMatrixOf } from "../../chemistry/geometry/zmatrix";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { numberIn, quote, type TextFile, wordsOf } from "../text-file";
import { type FieldLine, fieldsOf, geometryOfLines, hasFreezeCode, isAtomLine } from "./atom-lines";
import { alignedRows, fixed } from "./columns";
import { type Geometry, linesOf, requireAtomLimit, unitNamedIn } from "./geometry";
import { zMatrixGeometry } from "./rows";

/** `C(Iso=13)`, `O(Fragment=1)`. */
const ATOM_PARAMETERS = /^(\s*[\w-]+)\([a-z]+=[^)]*\)/;

/** In lower case. A short row with spaces and one comma, between digits, has a decimal comma: `H 1 0,96`. */
function zMatrixFields(text: string): string[] {
  const spaced = text.toLowerCase().replace(ATOM_PARAMETERS, "$1").replaceAll("=", " ");
  const words = wordsOf(spaced);
  const hasDecimalComma = words.length > 1 && spaced.split(",").length === 2 && /^-?\d+,\d+$/.test(words.at(-1) ?? "");
  return fieldsOf(hasDecimalComma ? spaced.replace(",", ".") : spaced);
}

const isWhole = (field: string | undefined): boolean => /^\d+$/.test(field ?? "");
const unsigned = (field: string): string => field.replace(/^[+-]/, "");

/** Gaussian's `0 1`. The pairs of any fragments or layers follow that of the whole. */
function spinOf(fields: readonly string[]): Pick<Geometry, "charge" | "multiplicity"> | undefined {
  const isPairs = fields.length % 2 === 0 && fields.every((field) => /^[+-]?\d{1,2}$/.test(field));
  const [charge, multiplicity] = fields.map(Number);
  return isPairs && multiplicity >= 1 ? { charge: charge + 0, multiplicity } : undefined;
}

/** An element alone, followed by a row that refers to it; failing that, one that is not a title above `0 1`. */
function firstRow(lines: readonly FieldLine[]): number {
  const lone = lines.flatMap(({ fields }, k) =>
    fields.length === 1 && speciesOf(fields[0]) ? [{ k, label: fields[0], next: lines.at(k + 1)?.fields ?? [] }] : [],
  );
  const referred = lone.find(({ label, next }) => next.length >= 3 && (next[1] === "1" || next[1] === label));
  return (referred ?? lone.find(({ next }) => !spinOf(next)))?.k ?? -1;
}

/** The rows end at the first line that refers to no atom, defines a variable, or starts Gaussian's list of bonds. */
function rowBlock(file: TextFile, lines: readonly FieldLine[]): FieldLine[] {
  const block = [lines[0]];
  const labels = new Set(lines[0].fields);
  const variables = new Set<string>();
  for (const entry of lines.slice(1)) {
    const [label, reference] = entry.fields;
    const defines =
      file.lines[entry.line].includes("=") ||
      (variables.has(label) && !isWhole(entry.fields[3]) && entry.fields.length !== 3);
    const listsBonds = label === "1" && !isWhole(block[0].fields[0]);
    if (defines || listsBonds || !(isWhole(reference) || labels.has(reference))) break;
    block.push(entry);
    labels.add(label);
    for (const field of entry.fields.filter((_, k) => k > 0 && k % 2 === 0)) variables.add(unsigned(field));
  }
  const isRow = ({ fields }: FieldLine): boolean =>
    fields.length >= 3 && !isWhole(fields[0]) && speciesOf(fields[0]) !== undefined && !variables.has(fields[0]);
  const rest = lines.slice(block.length);
  const continues = rest.some(
    (entry, k) =>
      isRow(entry) && (isWhole(entry.fields[3]) || isWhole(entry.fields[1]) || (k === 0 && /\d/.test(entry.fields[2]))),
  );
  if (continues)
    file.fail(rest[0].line, `Expected a row of the Z-matrix, but found ${quote(file.lines[rest[0].line])}.`);
  return block;
}

function readRows(file: TextFile, lines: readonly FieldLine[], above: readonly FieldLine[]): Geometry {
  const block = rowBlock(file, lines);
  requireAtomLimit(block.length, linesOf(file));
  const variables = new Map(
    [...above, ...lines.slice(block.length)].map(({ fields }) => [fields[0], numberIn(fields[1])]),
  );
  const labels = block.map(({ fields }) => fields[0]);
  const rows = block.map(({ fields: [label, ...rest], line }) => {
    const reference = (field: string): number => {
      const index = labels.indexOf(field);
      if (index >= 0 && index === labels.lastIndexOf(field)) return index + 1;
      return file.fail(line, `${index < 0 ? "No" : "More than one"} row has the label ${quote(field)}.`);
    };
    const variable = (field: string): number => {
      const value = variables.get(unsigned(field));
      if (value === undefined)
        file.fail(line, `${quote(field)} is neither a number nor a variable that the file defines.`);
      return field.startsWith("-") ? -value : value;
    };
    return {
      label,
      values: rest.map((field, k) => numberIn(field) ?? (k % 2 === 0 ? reference : variable)(field)),
      row: line,
    };
  });
  return zMatrixGeometry(rows, linesOf(file));
}

/** Gaussian's Cartesian atoms run to a blank line that no atom follows. A list of bonds, `1 2 1.0 3 1.0`, may. */
function readCartesian(file: TextFile, lines: readonly FieldLine[]): Geometry {
  const isAtom = (fields: readonly string[]): boolean =>
    isAtomLine(fields) && (!isWhole(fields[0]) || /\./.test(fields[1]));
  const end = lines.findIndex(({ line, fields }, k) => k > 0 && line > lines[k - 1].line + 1 && !isAtom(fields));
  const rows = (end < 0 ? lines : lines.slice(0, end)).map(({ line, fields }) => ({
    line,
    fields: hasFreezeCode(fields) ? fields.toSpliced(1, 1) : fields,
  }));
  return geometryOfLines(file, rows);
}

/** Also reads a Gaussian input whose atoms are Cartesian. */
export function* readZMatrix(file: TextFile): Generator<Geometry> {
  const lines = file.lines
    .map((text, line) => ({ fields: zMatrixFields(text), line }))
    .filter(({ fields }) => fields.length > 0);
  const spinLine = lines.findIndex(({ fields }, k) => spinOf(fields) && speciesOf(lines.at(k + 1)?.fields[0] ?? ""));
  const isCartesian = spinLine >= 0 && isAtomLine(lines[spinLine + 1].fields);
  const start = isCartesian ? spinLine + 1 : firstRow(lines);
  if (start < 0) {
    if (/geom\W{1,3}(all)?ch/i.test(file.text))
      file.fail(undefined, "The route takes its geometry from a checkpoint file. Give a file that lists the atoms.");
    file.fail(
      undefined,
      "No Z-matrix was found. Its first row is an element alone, and its second is: element, 1, distance.",
    );
  }
  const [above, below] = [lines.slice(0, start), lines.slice(start)];
  const geometry = isCartesian ? readCartesian(file, below) : readRows(file, below, above);
  const route = file.lines.slice(0, lines[start].line).find((text) => /^\s*#.*units/i.test(text.slice(0, 500)));
  const units = route === undefined ? undefined : unitNamedIn(route.slice(route.search(/units/i)));
  yield { ...geometry, ...spinOf(above.at(-1)?.fields ?? []), units };
}

/** Aligned rows, with lengths multiplied by `lengthFactor`. */
export function zMatrixRows(atoms: readonly Atom[], lengthFactor: number): string[] {
  const rows = zMatrixOf(atoms.map((atom) => scale(atom.position, lengthFactor))).map(({ references, values }, row) => [
    speciesLabel(atoms[row]),
    ...references.flatMap((reference, k) => [String(reference + 1), fixed(values[k], k === 0 ? 8 : 6)]),
  ]);
  return alignedRows(rows);
}

export function zMatrixText({ atoms, charge, multiplicity }: Molecule): string {
  return [`${charge} ${multiplicity}`, ...zMatrixRows(atoms, ANGSTROM_PER_BOHR), ""].join("\n");
}
