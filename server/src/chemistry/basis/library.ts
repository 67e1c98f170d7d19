// The basis sets that ship with Molgate, in server/data/basis.
import { readFileSync } from "node:fs";
import { InputError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { closestWord } from "../../support/spelling";
import { elementSymbol } from "../geometry/elements";
import type { Atom, Molecule } from "../geometry/molecule";
import type { BasisSet, Contraction, Shell } from "./basis-set";
import { popleRecipe } from "./pople";

export interface LibraryEntry {
  /** The usual spelling: `6-31G*`. */
  readonly name: string;
  readonly role: "orbital" | "fitting";
  /** Absent for a Pople set that is put together from others. */
  readonly file?: string;
  /** Atomic numbers. */
  readonly elements: readonly number[];
}

/** An element's contractions, by rising angular momentum. */
export type ElementBasis = readonly Contraction[];

type StoredContraction = [angularMomentum: number, exponents: number[], coefficients: number[][]];

const ARGON = 18;
const UNIVERSAL_FITTING_SET = "def2-universal-JKFIT";

let index: readonly LibraryEntry[] | undefined;
let byKey: ReadonlyMap<string, LibraryEntry> | undefined;
const loaded = new Map<string, ReadonlyMap<number, ElementBasis>>();

function readData<T>(file: string): T {
  return JSON.parse(readFileSync(packageFile("server", "data", "basis", file), "utf8")) as T;
}

function entries(): readonly LibraryEntry[] {
  return (index ??= readData<{ sets: LibraryEntry[] }>("index.json").sets);
}

/** What all spellings of a name share: `6-31G(d,p)`, `631g**` and `6-31G**` give `631g**`. */
function spellingKey(name: string): string {
  const key = name.toLowerCase().replace(/[\s_\u2010-\u2015\u2212-]/g, "");
  return key
    .replace(/g\(d,?p\)$/, "g**")
    .replace(/g\(d\)$/, "g*")
    .replace(/^(a?)v([dtq])z$/, (_, diffuse: string, size: string) => `${diffuse ? "aug" : ""}ccpv${size}z`);
}

/** The set of that name, in any usual spelling. */
export function findBasis(name: string): LibraryEntry | undefined {
  const key = spellingKey(name);
  byKey ??= new Map(entries().map((entry) => [spellingKey(entry.name), entry]));
  const recipe = byKey.has(key) ? undefined : popleRecipe(key);
  if (!recipe) return byKey.get(key);
  const elements = findBasis(recipe.base)?.elements.filter((atomicNumber) => atomicNumber <= ARGON) ?? [];
  return { name: recipe.name, role: "orbital", elements };
}

/** The orbital sets that have all of these elements. It loads only the index. */
export function basisSetsCovering(atomicNumbers: Iterable<number>): LibraryEntry[] {
  const wanted = [...new Set(atomicNumbers)];
  return entries().filter(({ role, elements }) => role === "orbital" && wanted.every((z) => elements.includes(z)));
}

/** The orbital set that `name` is most likely a misspelling of. */
export function closestBasis(name: string): LibraryEntry | undefined {
  const keys = basisSetsCovering([]).map((entry) => spellingKey(entry.name));
  const key = closestWord(spellingKey(name), keys);
  return key === undefined ? undefined : findBasis(key);
}

function load(file: string): ReadonlyMap<number, ElementBasis> {
  const known = loaded.get(file);
  if (known) return known;
  const elements = new Map<number, ElementBasis>();
  for (const [atomicNumber, stored] of Object.entries(readData<Record<string, StoredContraction[]>>(file))) {
    const contractions = stored.map(([angularMomentum, exponents, coefficients]) => ({
      angularMomentum,
      exponents,
      coefficients,
    }));
    elements.set(Number(atomicNumber), contractions);
  }
  loaded.set(file, elements);
  return elements;
}

function composed(name: string, atomicNumber: number): ElementBasis | undefined {
  const recipe = popleRecipe(spellingKey(name));
  if (!recipe) return undefined;
  const added = (atomicNumber <= 2 ? recipe.light : recipe.heavy).flatMap(([source, l]) =>
    elementBasis(source, atomicNumber).filter(({ angularMomentum }) => angularMomentum === l),
  );
  return [...elementBasis(recipe.base, atomicNumber), ...added];
}

/** Throws an InputError if the set is unknown or lacks the element. */
export function elementBasis(name: string, atomicNumber: number): ElementBasis {
  const entry = findBasis(name);
  if (!entry) throw new InputError({ code: "unknown-basis", message: `There is no basis set named "${name}".` });
  const stored = entry.file === undefined ? undefined : load(entry.file).get(atomicNumber);
  const contractions = stored ?? (entry.elements.includes(atomicNumber) ? composed(name, atomicNumber) : undefined);
  if (contractions) return contractions;
  const message = `${entry.name} has no functions for ${elementSymbol(atomicNumber)}.`;
  throw new InputError({ code: "basis-lacks-element", message });
}

/** Puts each element's contractions on its atoms, ghosts included. `basisOf` is asked once for each element. */
export function placeShells(atoms: readonly Atom[], basisOf: (atomicNumber: number) => ElementBasis): Shell[] {
  const byElement = new Map<number, ElementBasis>();
  const shells: Shell[] = [];
  for (const [atom, { atomicNumber, position }] of atoms.entries()) {
    const contractions = byElement.get(atomicNumber) ?? basisOf(atomicNumber);
    byElement.set(atomicNumber, contractions);
    for (const { angularMomentum, exponents, coefficients } of contractions) {
      shells.push({ angularMomentum, exponents, coefficients, atom, center: position });
    }
  }
  return shells;
}

/** A library set on the given atoms. */
export function buildBasis(atoms: readonly Atom[], name: string, { cartesian = false } = {}): BasisSet {
  const shells = placeShells(atoms, (atomicNumber) => elementBasis(name, atomicNumber));
  return { name: findBasis(name)?.name ?? name, cartesian, shells };
}

/**
 * MINAO (Knizia, J. Chem. Theory Comput. 2013, 9, 4834): one function for each occupied orbital of each free atom,
 * from 1s up. Ghost atoms get none.
 */
export function minimalBasis(atoms: readonly Atom[], { cartesian = false } = {}): BasisSet {
  const basis = buildBasis(atoms, "MINAO", { cartesian });
  return { ...basis, shells: basis.shells.filter((shell) => !atoms[shell.atom].ghost) };
}

/** The JKFIT set made for the orbital set, and def2-universal-JKFIT for each element that has none. Spherical. */
export function fittingBasisFor({ atoms }: Pick<Molecule, "atoms">, basis: BasisSet): BasisSet {
  const matching = findBasis(`${basis.name}-JKFIT`);
  const used = new Set<string>();
  const shells = placeShells(atoms, (atomicNumber) => {
    const name = matching?.elements.includes(atomicNumber) ? matching.name : UNIVERSAL_FITTING_SET;
    used.add(name);
    return elementBasis(name, atomicNumber);
  });
  return { name: [...used].sort().join(" + "), cartesian: false, shells };
}
