// Z-matrix files as Gaussian writes them: an optional header, the rows, then the values of their variables.
import { speciesLabel, speciesOf } from "../../chemistry/geometry/atom-labels";
import type { Atom, Molecule } from "../../chemistry/geometry/molecule";
import { scale } from "../../chemistry/geometry/vectors";
import { zMatrixOf } from "../../chemistry/geometry/zmatrix";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { numberIn, quote, type TextFile } from "../text-file";
import { chargeAndMultiplicity, type FieldLine, fieldsOf, geometryOfLines, isAtomLine } from "./atom-lines";
import { alignedRows, fixed } from "./columns";
import { type Geometry, linesOf, requireAtomLimit, unitNamedIn } from "./geometry";
import { zMatrixGeometry } from "./rows";

/** In a row of under four words, only what follows the words tells a decimal comma from a separator. */
function zMatrixFields(text: string): string[] {
  const spaced = text.replaceAll("=", " ");
  return fieldsOf(
    /^\s*[^\s,]+\s+([^\s,]+\s+)?-?\d+,\d+\s*$/.test(spaced.slice(0, 200)) &&
      !/^\s*[a-z]{1,2}\d*\s+1,\d+\s*$/i.test(text.slice(0, 200))
      ? spaced.replace(",", ".")
      : spaced,
  );
}

/** The first row is a lone element, and the second refers to it. A lone element with nothing after it is one atom. */
function firstRow(lines: readonly FieldLine[]): number {
  const isLone = ({ fields }: FieldLine): boolean => fields.length === 1 && speciesOf(fields[0]) !== undefined;
  const start = lines.findIndex((line, k) => {
    const next = lines.at(k + 1)?.fields ?? [];
    return (
      isLone(line) && next.length >= 3 && (next[1] === "1" || next[1].toLowerCase() === line.fields[0].toLowerCase())
    );
  });
  return start >= 0
    ? start
    : lines.findIndex((line, k) => isLone(line) && !chargeAndMultiplicity(lines.at(k + 1)?.fields ?? []));
}

/** `r = 0.96`, or `r 0.96` with Gaussian's flags after it. */
function isDefinition(file: TextFile, { fields, line }: FieldLine): boolean {
  const flagged = fields.length === 2 || (/^[a-z]$/i.test(fields[2] ?? "") && !/^\d+$/.test(fields[1]));
  return /^[a-z]/i.test(fields[0]) && numberIn(fields[1]) !== undefined && (flagged || file.lines[line].includes("="));
}

function readRows(file: TextFile, lines: readonly FieldLine[], start: number): Geometry {
  const variables = new Map<string, number>();
  const block = [lines[start]];
  let ended = false;
  for (const [k, entry] of lines.entries()) {
    const { fields } = entry;
    const isRow = k > start && fields.length >= 3 && (/^\d+$/.test(fields[1]) || speciesOf(fields[1]) !== undefined);
    if (k !== start && isDefinition(file, entry)) variables.set(fields[0].toLowerCase(), numberIn(fields[1]) ?? 0);
    else if (isRow && !ended) block.push(entry);
    else if (
      isRow &&
      fields.length >= 5 &&
      /^[a-z]/i.test(fields[0]) &&
      speciesOf(fields[0]) &&
      /^\d+$/.test(fields[3]) &&
      !/^\d+$/.test(fields[2])
    ) {
      file.fail(
        lines[start + block.length].line,
        `Expected a row of the Z-matrix, but found ${quote(file.lines[lines[start + block.length].line])}.`,
      );
    }
    // Gaussian's list of bonds follows a blank line, and starts each line with a number.
    const next = lines.at(k + 1);
    const bonds = next && next.line > entry.line + 1 && next.fields[0] === "1" && !/^\d/.test(lines[start].fields[0]);
    if (k >= start && (block.at(-1) !== entry || bonds)) ended = true;
  }
  requireAtomLimit(block.length, linesOf(file));
  const after = lines.at(start + block.length);
  if (
    after &&
    after.line === block[block.length - 1].line + 1 &&
    after.fields.length === 2 &&
    /^\d+$/.test(after.fields[1]) &&
    speciesOf(after.fields[0]) &&
    !block.some(({ fields }) =>
      fields.slice(1).some((field) => field.replace(/^-/, "").toLowerCase() === after.fields[0].toLowerCase()),
    )
  ) {
    block.push(after);
  }

  const labels = block.map(({ fields }) => fields[0].toLowerCase());
  const rows = block.map(({ fields: [label, ...rest], line }) => {
    const reference = (field: string): number => {
      const index = labels.indexOf(field.toLowerCase());
      if (index >= 0 && index === labels.lastIndexOf(field.toLowerCase())) return index + 1;
      return file.fail(line, `${index < 0 ? "No" : "More than one"} row has the label ${quote(field)}.`);
    };
    const variable = (field: string): number => {
      const value = variables.get(field.replace(/^[+-]/, "").toLowerCase());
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

/** Also reads a Gaussian input whose atoms are Cartesian. */
export function* readZMatrix(file: TextFile): Generator<Geometry> {
  const lines = file.lines
    .map((text, line) => ({ fields: zMatrixFields(text), line }))
    .filter(({ fields }) => fields.length > 0);
  const spinLine = lines.findIndex(({ fields }) => chargeAndMultiplicity(fields));
  const cartesian = spinLine >= 0 && isAtomLine(lines[spinLine + 1]?.fields ?? []);
  const start = cartesian ? spinLine + 1 : firstRow(lines);
  if (start < 0)
    file.fail(
      undefined,
      "No Z-matrix was found. Its first row is an element alone, and its second is: element, 1, distance.",
    );
  const gap = lines.findIndex(
    ({ line }, k) => k > start && line > lines[k - 1].line + 1 && !isAtomLine(lines[k].fields),
  );
  const geometry = cartesian
    ? geometryOfLines(file, lines.slice(start, gap < 0 ? undefined : gap))
    : readRows(file, lines, start);
  const route = file.lines.slice(0, lines[start].line).find((text) => /^\s*#.*units/i.test(text.slice(0, 500)));
  const units = route === undefined ? undefined : unitNamedIn(route.slice(route.search(/units/i)));
  yield { ...geometry, ...chargeAndMultiplicity(lines[start - 1]?.fields ?? []), units };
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
