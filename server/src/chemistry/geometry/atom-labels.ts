// The ways in which programs and people name an atom.
import { closestWord } from "../../support/spelling";
import { atomicNumberOf, ELEMENT_SYMBOLS, elementName, elementSymbol } from "./elements";
import type { Atom } from "./molecule";

/** Atomic number 0 is a dummy: a point that helps to build a Z-matrix, and is then dropped. */
export type Species = Pick<Atom, "atomicNumber" | "ghost">;

const OTHER_NAMES = new Map<string, number>([
  ...ELEMENT_SYMBOLS.map((_, index) => [elementName(index + 1), index + 1] as const),
  ...Object.entries({ d: 1, t: 1, aluminum: 13, sulphur: 16, cesium: 55, x: 0, xx: 0, du: 0 }),
]);

/** Psi4's `@O` and `Gh(O)`, PySCF's `ghost-O` and `X-O`, Gaussian's `O-Bq`, ORCA's `O:`, NWChem's `bqO`. */
const GHOST = /^(?:@(.+)|gh\((.+)\)|(?:ghost[-_:]?|x[-_:]|bq)([a-z].*)|(.+)-bq|(.+):)$/;

function atomicNumberIn(label: string): number | undefined {
  if (/^\d{1,3}(\.0*)?$/.test(label)) {
    return Number(label) >= 1 && Number(label) <= ELEMENT_SYMBOLS.length ? Number(label) : undefined;
  }
  const letters = /^([a-z]+)(?:[\d_(.'*#-].*)?$/.exec(label)?.[1] ?? "";
  return atomicNumberOf(letters) ?? OTHER_NAMES.get(letters);
}

/** Reads `O`, `o`, `8`, `O1`, `O_a`, `oxygen`, `D`, a ghost such as `@O`, or the dummy `X`. */
export function speciesOf(label: string): Species | undefined {
  const text = label.toLowerCase();
  const ghosted = GHOST.exec(text)?.slice(1).find(Boolean);
  const atomicNumber = atomicNumberIn(ghosted ?? text);
  if (atomicNumber === undefined) return undefined;
  return ghosted && atomicNumber > 0 ? { atomicNumber, ghost: true } : { atomicNumber };
}

/** What `speciesOf` reads back. */
export function speciesLabel({ atomicNumber, ghost }: Species): string {
  return `${ghost ? "@" : ""}${elementSymbol(atomicNumber)}`;
}

/** Symbols that an unknown label may have been meant for, the likeliest first. */
export function likelySymbols(label: string): string[] {
  if (label === "0") return ["O"];
  const name = label.length > 3 ? closestWord(label, OTHER_NAMES.keys()) : undefined;
  const numbers = name
    ? [OTHER_NAMES.get(name)]
    : [label.slice(0, 2), label.slice(0, 1), label.slice(1, 2) + label.slice(0, 1)].map(atomicNumberOf);
  return [...new Set(numbers)].flatMap((atomicNumber) => (atomicNumber ? [elementSymbol(atomicNumber)] : []));
}

/** `O1`, with atoms counted from 1. */
export function atomName(atoms: readonly Atom[], index: number): string {
  return `${speciesLabel(atoms[index])}${index + 1}`;
}

/** In Hill's order, without ghosts: `C2H6O`, `H2O`. */
export function formulaOf(atoms: readonly Atom[]): string {
  const counts = new Map<string, number>();
  for (const { atomicNumber, ghost } of atoms) {
    const symbol = elementSymbol(atomicNumber);
    if (!ghost) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  }
  const leading = counts.has("C") ? ["C", "H"].filter((symbol) => counts.has(symbol)) : [];
  const symbols = new Set([...leading, ...[...counts.keys()].sort()]);
  return [...symbols].map((symbol) => (counts.get(symbol) === 1 ? symbol : `${symbol}${counts.get(symbol)}`)).join("");
}
