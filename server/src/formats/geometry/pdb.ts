// The ATOM and HETATM records of a Protein Data Bank file, one frame for each MODEL.
import { atomicNumberOf } from "../../chemistry/geometry/elements";
import { counted } from "../../support/quantities";
import { numberIn, type TextFile, wordsOf } from "../text-file";
import { type Geometry, linesOf } from "./geometry";
import { type AtomRow, cartesianGeometry } from "./rows";

interface PdbAtom extends AtomRow {
  readonly charge?: number;
  readonly alternate: string;
  readonly residue: string;
}

const COORDINATES = /(-?\d{1,4}\.\d{3,12})\s*(-?\d{1,4}\.\d{3,12})\s*(-?\d{1,4}\.\d{3,12})/;

/** Without an element column: a two-letter symbol starts in column 13, so " CA " is carbon and "CA  " calcium. */
function elementOfName(name: string, isPolymer: boolean): string {
  const letters = name.replace(/[^a-z]/gi, "");
  const isHydrogen = /^H/i.test(name) && name.trim().length === 4;
  const twoLetters = /^[a-z]{2}/i.test(name) && !isHydrogen && atomicNumberOf(name.slice(0, 2)) !== undefined;
  if (twoLetters && !(isPolymer && /^(C[ADE]|H[EG]|N[DEH]|OG|SG)/.test(name))) return name.slice(0, 2);
  return /^(CL|BR|[A-Z][a-z])/.test(letters) ? letters.slice(0, 2) : letters.slice(0, 1) || name.trim();
}

function readAtom(file: TextFile, row: number): PdbAtom {
  const text = file.lines[row].trimStart().slice(0, 200);
  const columns = [30, 38, 46].map((start) => text.slice(start, start + 8));
  const aligned = columns.every((cell) => /^ *-?\d+\.\d+$/.test(cell) && cell.length === 8);
  // A file that has passed through an editor may have lost its columns.
  const loose = aligned ? undefined : COORDINATES.exec(text);
  if (!aligned && !loose) file.fail(row, "This atom has no coordinates in columns 31 to 54.");
  const values = (loose?.slice(1) ?? columns).map((cell) => numberIn(cell.trim()) ?? 0);
  const tail = loose ? (wordsOf(text.slice(loose.index + loose[0].length)).at(-1) ?? "") : text.slice(76, 80).trim();
  const [, element, size, sign] = /^([a-z]{1,2})?\s*(?:(\d)([+-]))?$/i.exec(tail) ?? [];
  const name = aligned ? text.slice(12, 16) : ` ${wordsOf(text)[2] ?? ""}`;
  return {
    label: element ?? elementOfName(name, /^ATOM/i.test(text)),
    values,
    row,
    charge: size === undefined ? undefined : Number(`${sign}${size}`),
    alternate: aligned ? text[16].trim() : "",
    residue: text.slice(21, 27),
  };
}

function modelOf(file: TextFile, listed: readonly PdbAtom[]): Geometry {
  const chosen = new Map<string, string>();
  for (const { residue, alternate } of listed) if (alternate && !chosen.has(residue)) chosen.set(residue, alternate);
  const kept = listed.filter(({ residue, alternate }) => !alternate || chosen.get(residue) === alternate);
  const { atoms } = cartesianGeometry(kept, linesOf(file));
  const warnings = [];
  if (kept.length < listed.length) {
    const message = `Only the first alternate location of each residue is used; ${counted(listed.length - kept.length, "atom is", "atoms are")} left out.`;
    warnings.push(file.problem(listed.find((atom) => atom.alternate)?.row, message, "alternate-locations"));
  }
  const elements = new Set(atoms.map((atom) => atom.atomicNumber));
  if (!elements.has(1) && [6, 7, 8].some((atomicNumber) => elements.has(atomicNumber))) {
    const message =
      "The file has no hydrogens, as is usual for crystal structures, and none is added. Add any that belong.";
    warnings.push(file.problem(undefined, message, "missing-hydrogens"));
  }
  const charges = kept.flatMap(({ charge }) => charge ?? []);
  const charge = charges.length > 0 ? charges.reduce((sum, value) => sum + value) : undefined;
  return { atoms, units: "angstrom", charge, warnings };
}

export function* readPdb(file: TextFile): Generator<Geometry> {
  let atoms: PdbAtom[] = [];
  let models = 0;
  for (const [row, text] of [...file.lines, "END"].entries()) {
    if (/^\s{0,20}(ATOM\s+[\d*]|ATOM\s*[\dA-F]{5}|HETATM)/i.test(text.slice(0, 40))) atoms.push(readAtom(file, row));
    if (!/^\s{0,20}(END|ENDMDL|MODEL)\b/i.test(text) || atoms.length === 0) continue;
    yield modelOf(file, atoms);
    atoms = [];
    models++;
  }
  if (models === 0) file.fail(undefined, "No ATOM or HETATM records were found.");
}
