// Lines of an element and coordinates, in the layouts that programs print and people paste.
import { speciesOf } from "../../chemistry/geometry/atom-labels";
import { numberIn, quote, type TextFile, wordsOf } from "../text-file";
import { type Geometry, linesOf, requireAtomLimit } from "./geometry";
import { cartesianGeometry } from "./rows";

export interface FieldLine {
  readonly fields: readonly string[];
  /** From 0. */
  readonly line: number;
}

/** Fixed-width output runs wide numbers together: `-10.250000-11.500000`. */
const RUN_TOGETHER = /(?<=\.\d{3,20})(?=-\d{1,9}\.\d{3})/g;

/** Fields are parted by semicolons, else by spaces, else by commas. In the first two, a comma is a decimal comma. */
export function fieldsOf(line: string): string[] {
  const text = line.split(/[#!]/, 1)[0].replaceAll('"', "").replace(RUN_TOGETHER, " ");
  if (text.includes(";")) return wordsOf(text.replaceAll(";", " "));
  const words = wordsOf(text);
  const spaced = words.length >= 4 && !words.some((word) => word.startsWith(",") || word.endsWith(","));
  return spaced || !text.includes(",") ? words : wordsOf(text.replaceAll(",", " "));
}

const isNumber = (field: string | undefined): boolean => numberIn(field) !== undefined;
const isWhole = (field: string | undefined): boolean => /^\d{1,9}$/.test(field ?? "");

/** `1 O x y z`, as Tinker, Molden and many tables print. */
function withoutSerial(fields: readonly string[]): readonly string[] {
  return isWhole(fields[0]) && fields.length > 4 && !isNumber(fields[1]) ? fields.slice(1) : fields;
}

export function isAtomLine(line: readonly string[]): boolean {
  const [label, x, y, z] = withoutSerial(line);
  return isNumber(x) && isNumber(y) && isNumber(z) && speciesOf(label) !== undefined;
}

/** An atom's line, perhaps with a fault. Passing over one as a title or a remark would lose an atom. */
export function resemblesAtomLine(line: readonly string[]): boolean {
  const [label = "", ...rest] = withoutSerial(line);
  const numbers = rest.slice(0, 3).filter(isNumber).length;
  if (speciesOf(label))
    return numbers >= 2 || (numbers === 1 && rest.length === 3 && rest.every((field) => /\d/.test(field)));
  return numbers === 3 && /^[a-z]\w{0,3}$|^0$/i.test(label) && !/^(vec\d|tv|cell|box)$/i.test(label);
}

/** Gaussian's tables: a serial number, the atomic number, perhaps a type, and x y z. */
function isNumberedTable(lines: readonly FieldLine[]): boolean {
  const numbered = ({ fields }: FieldLine, k: number): boolean =>
    fields.length > 4 && fields[0] === String(k + 1) && isWhole(fields[1]) && fields[1] !== "0";
  return lines.length > 1 && lines.every(numbered);
}

/** Gaussian's input may put 0 (free) or -1 (frozen) before the coordinates. */
export function hasFreezeCode(fields: readonly string[]): boolean {
  return /^(0|-1)$/.test(fields[1]) && fields.length > 4 && fields.slice(2, 5).every((field) => /\d\.\d/.test(field));
}

export function geometryOfLines(file: TextFile, lines: readonly FieldLine[]): Geometry {
  requireAtomLimit(lines.length, linesOf(file));
  if (lines.length > 0 && lines.every(({ fields }) => fields.length === 5 && hasFreezeCode(fields))) {
    const message =
      "Each row has four numbers, and the first may be x or Gaussian's code for a frozen atom. " +
      "Remove the column that is not a coordinate.";
    file.fail(lines[0].line, message);
  }
  const numbered = isNumberedTable(lines);
  const rows = lines.map(({ fields, line }) => {
    const typed = numbered && fields.length === 6 && fields[2] === "0";
    const [label, ...rest] = numbered ? [fields[1], ...fields.slice(typed ? 3 : 2)] : withoutSerial(fields);
    const values = rest.slice(0, 4).map(numberIn);
    const bad = values.indexOf(undefined);
    if (bad >= 0 && bad < 3)
      file.fail(line, `${quote(rest[bad])} is not a number. An atom's line is: element, x, y, z.`);
    return { label, values: values.filter((value) => value !== undefined), row: line };
  });
  return cartesianGeometry(rows, linesOf(file));
}

/** Gaussian's `0 1` above the atoms. */
export function chargeAndMultiplicity(
  fields: readonly string[],
): Pick<Geometry, "charge" | "multiplicity"> | undefined {
  const fits = fields.length === 2 && /^[+-]?\d$/.test(fields[0]) && /^[1-9]$/.test(fields[1]);
  return fits ? { charge: Number(fields[0]) + 0, multiplicity: Number(fields[1]) } : undefined;
}

/** Atoms that no count announces: all lines from the first atom to the last. Text may stand above and below. */
export function uncountedGeometry(file: TextFile, lines: readonly FieldLine[]): Geometry {
  const filled = lines.filter(({ fields }) => fields.length > 0);
  const first = filled.findIndex(({ fields }) => resemblesAtomLine(fields));
  if (first < 0) file.fail(undefined, "No atoms were found. Each needs a line of its own: element, x, y, z.");
  const named = !isNumber(filled[first].fields[0]);
  const last = filled.findLastIndex(({ fields }) => resemblesAtomLine(fields) && !(named && fields.every(isNumber)));
  const cut = filled.at(last + 1);
  const truncated = cut?.line === filled[last].line + 1 && cut.fields.length === 2 && isNumber(cut.fields[1]);
  const block = filled.slice(first, truncated && named && speciesOf(cut.fields[0]) ? last + 2 : last + 1);
  const stray = block.find(({ fields }) => !resemblesAtomLine(fields));
  if (stray) file.fail(stray.line, `Expected an atom (element, x, y, z), but found ${quote(file.lines[stray.line])}.`);
  return { ...geometryOfLines(file, block), ...chargeAndMultiplicity(filled[first - 1]?.fields ?? []) };
}
