// XYZ: a count, a comment and the atoms, once for each frame. Extended XYZ puts key=value pairs in the comment.
import { speciesLabel } from "../../chemistry/geometry/atom-labels";
import type { Molecule } from "../../chemistry/geometry/molecule";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { counted } from "../../support/quantities";
import { numberIn, quote, type TextFile, wordsOf } from "../text-file";
import {
  chargeAndMultiplicity,
  type FieldLine,
  fieldsOf,
  geometryOfLines,
  isAtomLine,
  resemblesAtomLine,
  uncountedGeometry,
} from "./atom-lines";
import { alignedRows, fixed } from "./columns";
import { type Geometry, linesOf, requireAtomLimit, unitNamedIn } from "./geometry";

function keyIn(comment: string, names: string): string | undefined {
  const match = new RegExp(`(?<![\\w.-])(?:${names}) ?[=:] ?(?:"([^"]*)"|([^\\s,;|]+))`, "i").exec(
    comment.slice(0, 10_000),
  );
  return match?.[1] ?? match?.[2];
}

/** Picks the element and position from the columns that `Properties=species:S:1:pos:R:3` declares. */
function columnPicker(comment: string): (fields: string[]) => string[] {
  const starts = new Map<string, number>();
  let column = 0;
  for (const [, name, width] of (keyIn(comment, "properties") ?? "").matchAll(/(\w{1,40}):[SRIL]:(\d{1,4})/gi)) {
    starts.set(name.toLowerCase(), column);
    column += Number(width);
  }
  const [element, x] = [starts.get("species") ?? starts.get("z"), starts.get("pos")];
  if (element === undefined || x === undefined) return (fields) => fields;
  return (fields) => (fields.length > element ? [fields[element], ...fields.slice(x, x + 3)] : fields);
}

function withComment(geometry: Geometry, file: TextFile, line: number): Geometry {
  const comment = file.lines[line] ?? "";
  const whole = (names: string): number | undefined => {
    const value = numberIn(keyIn(comment, names));
    return Number.isInteger(value) ? value : undefined;
  };
  const warnings = [...geometry.warnings];
  const lattice = wordsOf(keyIn(comment, "lattice") ?? "").map(numberIn);
  if (lattice.length > 0 && /t|1/i.test(keyIn(comment, "pbc") ?? "T")) {
    const message = "The lattice is not used, so these atoms are one molecule. For a crystal, set cell.";
    const cell = `[${[0, 3, 6].map((start) => `[${lattice.slice(start, start + 3).join(", ")}]`).join(", ")}]`;
    const fixes =
      lattice.length === 9 && !lattice.includes(undefined)
        ? [{ title: "Use the lattice as the cell", settings: { cell } }]
        : [];
    warnings.push({ ...file.problem(line, message, "cell-ignored"), fixes });
  }
  const bare = chargeAndMultiplicity(wordsOf(comment));
  const electrons = geometry.atoms.reduce((sum, atom) => sum + (atom.ghost ? 0 : atom.atomicNumber), 0);
  if (bare && (bare.charge !== 0 || bare.multiplicity !== 1 + (electrons % 2))) {
    const [charge, multiplicity] = [String(bare.charge), String(bare.multiplicity)];
    const message = `The comment ${quote(comment)} may mean charge ${charge} and multiplicity ${multiplicity}, but is not used. State the charge in the workflow.`;
    const fixes = [
      { title: `Use charge ${charge} and multiplicity ${multiplicity}`, settings: { charge, multiplicity } },
    ];
    warnings.push({ ...file.problem(line, message, "charge-in-comment"), fixes });
  }
  return {
    atoms: geometry.atoms,
    units: unitNamedIn(keyIn(comment, "units?") ?? ""),
    charge: whole("charge|total_charge"),
    multiplicity: whole("multiplicity|mult|spin_multiplicity"),
    warnings,
  };
}

/** `3`, or `3 atoms`. */
function countIn(fields: readonly string[]): number | undefined {
  const alone = fields.length === 1 || (numberIn(fields[1]) === undefined && !resemblesAtomLine(fields));
  return alone && /^\d{1,15}$/.test(fields[0] ?? "") ? Number(fields[0]) : undefined;
}

/** Reads the frame whose count is on `countLine`. Blank lines among the atoms are passed over. */
function readFrame(file: TextFile, countLine: number, count: number): { geometry: Geometry; end: number } {
  const { lines } = file;
  requireAtomLimit(count, (_, problem) => linesOf(file)(countLine, problem));
  // A blank line may stand before the comment, as in a double-spaced file.
  let commentLine = countLine + 1;
  while (commentLine < lines.length - 1 && lines[commentLine].trim() === "") commentLine++;
  const comment = lines[commentLine] ?? "";
  const pick = columnPicker(comment);

  const rows: FieldLine[] = [];
  let end = commentLine + 1;
  for (; end < lines.length && rows.length <= 2 * count + 1000; end++) {
    const fields = fieldsOf(lines[end]);
    if (fields.length === 0) continue;
    const picked = pick(fields);
    const numeric =
      rows.length > 0 &&
      numberIn(rows[0].fields[0]) === undefined &&
      picked.every((field) => numberIn(field) !== undefined);
    const isRow = rows.length < count ? resemblesAtomLine(picked) : isAtomLine(picked) && !numeric;
    if (isRow) rows.push({ fields: picked, line: end });
    else if (rows.length > 0 || countIn(fields) !== undefined) break;
  }

  const first = fieldsOf(comment);
  const numericComment =
    numberIn(first[0]) !== undefined && rows.some(({ fields }) => numberIn(fields[0]) === undefined);
  const missingComment = rows.length < count ? resemblesAtomLine(first) : isAtomLine(first) && !numericComment;
  if (missingComment) rows.unshift({ fields: first, line: commentLine });
  if (rows.length !== count) {
    const stopped =
      rows.length < count && end < lines.length ? ` Line ${end + 1}, ${quote(lines[end])}, is not an atom.` : "";
    const follow =
      rows.length > 2 * count + 1000 ? "far more follow" : `${counted(rows.length, "row follows", "rows follow")}`;
    file.fail(
      countLine,
      `The atom count is ${count}, but ${follow}.${stopped} Correct the count or the rows.`,
      "wrong-atom-count",
    );
  }
  const geometry = geometryOfLines(file, rows);
  return { geometry: missingComment ? geometry : withComment(geometry, file, commentLine), end };
}

/** The next line that holds a count, unless an atom comes first. A title may stand above it. */
function nextCount(file: TextFile, start: number): { line: number; count?: number } | undefined {
  for (let line = start; line < file.lines.length; line++) {
    const fields = fieldsOf(file.lines[line]);
    const count = countIn(fields);
    // A title may begin with a number, and then the count itself is still to come.
    const titled =
      fields.length > 1 &&
      file.lines.slice(line + 1, line + 3).some((next) => /^\s*\d+\s*$/.test(next) && Number(next) !== count);
    if (count !== undefined && !titled) return { line, count };
    if (isAtomLine(fields) && (start === 0 || numberIn(fields[0]) === undefined)) return { line };
  }
  return undefined;
}

function hasAtomBelow(file: TextFile, line: number): boolean {
  const pick = columnPicker(file.lines[line + 1] ?? "");
  return file.lines.slice(line + 1, line + 6).some((text) => isAtomLine(pick(fieldsOf(text))));
}

export function* readXyz(file: TextFile): Generator<Geometry, void> {
  let next = nextCount(file, 0);
  if (next?.count === undefined) {
    yield uncountedGeometry(
      file,
      file.lines.map((text, line) => ({ fields: fieldsOf(text), line })),
    );
    return;
  }
  while (next) {
    if (next.count === undefined) {
      file.fail(
        next.line,
        "This atom stands after the end of a frame. Correct the count above it.",
        "wrong-atom-count",
      );
    }
    const { geometry, end } = readFrame(file, next.line, next.count);
    next = nextCount(file, end);
    while (next?.count !== undefined && !hasAtomBelow(file, next.line)) next = nextCount(file, next.line + 1);
    if (!next || next.count !== undefined) yield geometry;
  }
}

/** In angstrom, with the charge and multiplicity in the comment as extended XYZ has them. */
export function xyzText({ name, atoms, charge, multiplicity, cell }: Molecule): string {
  const lattice = cell
    ? ` Lattice="${cell
        .flat()
        .map((value) => fixed(value * ANGSTROM_PER_BOHR, 10))
        .join(" ")}"`
    : "";
  const rows = atoms.map((atom) => [
    speciesLabel(atom),
    ...atom.position.map((value) => fixed(value * ANGSTROM_PER_BOHR, 10)),
  ]);
  const comment = `charge=${charge} multiplicity=${multiplicity} name="${name.replace(/["\\=:\s]+/g, " ")}"`;
  return [atoms.length, comment + lattice, ...alignedRows(rows), ""].join("\n");
}
