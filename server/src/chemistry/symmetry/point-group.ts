// The Schoenflies symbol of a molecule, from a count of its operations.
import type { Atom } from "../geometry/molecule";
import { scale } from "../geometry/vectors";
import { Arrangement, findOperations, isMirror, type Operation, orderOf, type Site } from "./operations";

/** Bohr: coordinates rounded to a thousandth of an angstrom keep their symmetry. */
export const LABEL_TOLERANCE = 0.01;

/** A ring of n atoms has 4n operations, so the search can take time and memory as n². */
export const MAX_SYMMETRY_ATOMS = 1000;

/** The groups with these rotations, by their number of mirrors. The first has no improper operation at all. */
function groupsWith(rotations: number, n: number): [chiral: string, byMirrors: Record<number, string>] | undefined {
  if (rotations === 1) return ["C1", { 0: "Ci", 1: "Cs" }];
  if (rotations === n) return [`C${n}`, { 0: `S${2 * n}`, 1: `C${n}h`, [n]: `C${n}v` }];
  if (rotations === 2 * n) return [`D${n}`, { [n]: `D${n}d`, [n + 1]: `D${n}h` }];
  if (rotations === 12 && n === 3) return ["T", { 3: "Th", 6: "Td" }];
  if (rotations === 24 && n === 4) return ["O", { 9: "Oh" }];
  if (rotations === 60 && n === 5) return ["I", { 15: "Ih" }];
  return undefined;
}

/** Undefined if the operations form no group, as when some only just miss the tolerance. */
function classify(operations: readonly Operation[]): string | undefined {
  const rotations = operations.filter((operation) => operation.proper);
  const groups = groupsWith(rotations.length, Math.max(...rotations.map(orderOf)));
  if (operations.length === rotations.length) return groups?.[0];
  return operations.length === 2 * rotations.length ? groups?.[1][operations.filter(isMirror).length] : undefined;
}

/** The group of sites that are not linear, with the tolerance tightened until the operations form one. */
export function closedGroup(arrangement: Arrangement, loosest: number): { name: string; operations: Operation[] } {
  for (let tolerance = loosest; tolerance > 1e-9; tolerance /= 2) {
    const operations = findOperations(arrangement, tolerance);
    const name = classify(operations);
    if (name) return { name, operations };
  }
  return { name: "C1", operations: [] };
}

export function sitesOf(atoms: readonly Atom[]): Site[] {
  return atoms.map(({ position, atomicNumber, ghost }) => ({ position, kind: ghost ? -atomicNumber : atomicNumber }));
}

/** `C2v`, `D6h`, `Td`; `Coov` and `Dooh` for linear molecules; `Kh` for an atom. */
export function pointGroup(atoms: readonly Atom[]): string {
  if (atoms.length === 1) return "Kh";
  const arrangement = new Arrangement(sitesOf(atoms));
  if (arrangement.line(LABEL_TOLERANCE)) {
    return arrangement.permutationUnder((point) => scale(point, -1), LABEL_TOLERANCE) ? "Dooh" : "Coov";
  }
  return closedGroup(arrangement, LABEL_TOLERANCE).name;
}
