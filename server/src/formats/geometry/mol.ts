// MDL molfiles, V2000 and V3000, and SD files of several. Atoms keep the file's order and coordinates.
import { atomicNumberOf } from "../../chemistry/geometry/elements";
import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { numberIn, quote, type TextFile, wordsOf } from "../text-file";
import { type Geometry, linesOf, requireAtomLimit } from "./geometry";
import { type AtomRow, cartesianGeometry } from "./rows";

interface MolAtom extends AtomRow {
  charge: number;
  /** MDL's code: 1 singlet carbene, 2 doublet, 3 triplet. */
  radical: number;
  bondOrders: number;
}

/** Bond orders by MDL's type; 4 is aromatic. */
const BOND_ORDERS = [0, 1, 2, 3, 1.5];
const USUAL_VALENCES = new Map([
  [6, 4],
  [7, 3],
  [8, 2],
]);
const COUNTS_LINE = /V[23]000\s*$/i;

/** V2000's numbers are three characters wide, and run together from 100 on. */
function leadingIntegers(line: string, count: number): number[] {
  const fixedWidth = Array.from({ length: count }, (_, k) => line.slice(3 * k, 3 * k + 3));
  const fields = fixedWidth.every((field) => /^(\d{3}| \d\d| {2}\d)$/.test(field)) ? fixedWidth : wordsOf(line);
  return Array.from({ length: count }, (_, k) => (/^ *\d{1,9}$/.test(fields[k] ?? "") ? Number(fields[k]) : NaN));
}

function atomOf(file: TextFile, row: number, label: string | undefined, coordinates: string[]): MolAtom {
  const values = coordinates.map(numberIn).filter((value) => value !== undefined);
  if (label === undefined || values.length < 3)
    file.fail(row, `Expected an atom, but found ${quote(file.lines[row] ?? "")}. Check the atom count.`);
  return { label, values, row, charge: 0, radical: 0, bondOrders: 0 };
}

function addBond(ends: (MolAtom | undefined)[], type: number): void {
  for (const atom of ends) if (atom) atom.bondOrders += BOND_ORDERS[type] ?? 1;
}

function readV2000(file: TextFile, countsLine: number, end: number): MolAtom[] {
  const [atomCount, bondCount] = leadingIntegers(file.lines[countsLine] ?? "", 2);
  if (!(atomCount >= 0 && bondCount >= 0))
    file.fail(countsLine, "Expected a molfile's counts of atoms and bonds here.");
  requireAtomLimit(atomCount, linesOf(file));
  const body = file.lines
    .slice(countsLine + 1, end)
    .map((text, k) => ({ text, row: countsLine + 1 + k }))
    .filter(({ text }) => text.trim());
  if (body.length < atomCount)
    file.fail(countsLine, `The atom count is ${atomCount}, but the record ends sooner.`, "wrong-atom-count");
  const atoms = body.slice(0, atomCount).map(({ text, row }) => {
    const words = wordsOf(text.replace(/(?<=\.\d{4})(?=-)/g, " "));
    const code = Number(words[5] ?? 0);
    const atom = atomOf(file, row, words[3], words.slice(0, 3));
    return { ...atom, charge: code >= 1 && code <= 7 ? 4 - code : 0, radical: code === 4 ? 2 : 0 };
  });
  if (/^\s*-?\d+\.\d/.test(body[atomCount]?.text ?? "")) {
    file.fail(
      countsLine,
      `The atom count is ${atomCount}, but more atoms follow. Correct the count.`,
      "wrong-atom-count",
    );
  }
  for (const { text } of body.slice(atomCount, atomCount + bondCount)) {
    const [first, second, type] = leadingIntegers(text, 3);
    addBond([atoms[first - 1], atoms[second - 1]], type);
  }
  // Property lines replace all charges and radicals of the atom block.
  const properties = body
    .map(({ text }) => wordsOf(text))
    .filter(([m, key]) => m === "M" && (key === "CHG" || key === "RAD"));
  if (properties.length > 0) for (const atom of atoms) atom.charge = atom.radical = 0;
  for (const [, key, , ...pairs] of properties) {
    for (let k = 0; k + 1 < pairs.length; k += 2) {
      const atom = atoms[Number(pairs[k]) - 1] as MolAtom | undefined;
      if (atom) atom[key === "CHG" ? "charge" : "radical"] = parseInt(pairs[k + 1]) || 0;
    }
  }
  return atoms;
}

function readV3000(file: TextFile, countsLine: number, end: number): MolAtom[] {
  const atoms = new Map<string, MolAtom>();
  let [block, declared] = ["", NaN];
  for (let row = countsLine + 1; row < end; row++) {
    const start = row;
    let text = file.lines[row].trimEnd();
    while (text.endsWith("-") && row + 1 < end && row - start < 100)
      text = text.slice(0, -1) + file.lines[++row].slice(7).trimEnd();
    const [, tag, ...words] = wordsOf(text);
    if (tag !== "V30") continue;
    const option = (key: string): number =>
      parseInt(words.find((word) => word.startsWith(key))?.slice(key.length) ?? "") || 0;
    if (words[0] === "BEGIN" || words[0] === "END") block = words[0] === "BEGIN" ? words[1] : "";
    else if (words[0] === "COUNTS") declared = Number(words[1]);
    else if (block === "BOND") addBond([atoms.get(words[2]), atoms.get(words[3])], Number(words[1]));
    else if (block === "ATOM")
      atoms.set(words[0], {
        ...atomOf(file, start, words[1], words.slice(2, 5)),
        charge: option("CHG="),
        radical: option("RAD="),
      });
  }
  if (declared !== atoms.size)
    file.fail(countsLine, `COUNTS disagrees with the ${counted(atoms.size, "atom")} listed.`, "wrong-atom-count");
  return [...atoms.values()];
}

/** The hydrogens that drawing programs leave out, on carbon, nitrogen and oxygen. */
function impliedHydrogens({ label, charge, radical, bondOrders }: MolAtom): number {
  const atomicNumber = atomicNumberOf(label) ?? 0;
  const usual = USUAL_VALENCES.get(atomicNumber);
  if (usual === undefined) return 0;
  const valence = usual + (atomicNumber === 6 ? -Math.abs(charge) : charge) - ([0, 2, 1, 2][radical] ?? 0);
  return Math.max(0, Math.floor(valence - bondOrders));
}

function readRecord(file: TextFile, start: number, end: number): Geometry {
  const marked = file.lines.slice(start, end).findIndex((line) => COUNTS_LINE.test(line.slice(0, 200)));
  const countsLine = start + (marked >= 0 ? marked : 3);
  const atoms = (/V3000/i.test(file.lines[countsLine] ?? "") ? readV3000 : readV2000)(file, countsLine, end);
  const geometry = cartesianGeometry(atoms, linesOf(file));
  const warnings: Problem[] = [];
  const advice = "Save it in 3D with all hydrogens, or use smiles.";
  const incomplete = atoms.filter((atom) => impliedHydrogens(atom) > 0);
  if (incomplete.length > 0) {
    const missing = counted(
      incomplete.reduce((sum, atom) => sum + impliedHydrogens(atom), 0),
      "hydrogen",
    );
    warnings.push(
      file.problem(
        incomplete[0].row,
        `The bonds leave room for ${missing} that the file does not list, and none is added. ${advice}`,
        "missing-hydrogens",
      ),
    );
  }
  const header = file.lines.slice(start, countsLine).findIndex((line) => /\d{4}2D|\s2D\s*$/.test(line.slice(0, 200)));
  if (header >= 0 && atoms.length > 1 && atoms.every(({ values }) => values[2] === 0)) {
    warnings.push(
      file.problem(
        start + header,
        `This is a 2D drawing, whose lengths and angles are not a geometry. ${advice}`,
        "flat-drawing",
      ),
    );
  }
  const unpaired = atoms.map(({ radical }) => [0, 0, 1, 2][radical] ?? 0).filter(Boolean);
  return {
    atoms: geometry.atoms,
    units: "angstrom",
    charge: atoms.reduce((sum, atom) => sum + atom.charge, 0),
    multiplicity: unpaired.length === 1 ? unpaired[0] + 1 : undefined,
    warnings,
  };
}

export function* readMol(file: TextFile): Generator<Geometry> {
  const { lines } = file;
  let start = 0;
  for (let end = 0; end <= lines.length; end++) {
    if (end < lines.length && !lines[end].trimStart().startsWith("$$$$")) continue;
    if (start === 0 || lines.slice(start, end).some((line) => COUNTS_LINE.test(line.slice(0, 200))))
      yield readRecord(file, start, end);
    start = end + 1;
  }
}
