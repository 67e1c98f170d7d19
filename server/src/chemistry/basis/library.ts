// The basis sets that ship with Molgate, in server/data/basis.
import { readFileSync } from "node:fs";
import { InputError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { closestWord } from "../../support/spelling";
import { elementSymbol } from "../geometry/elements";
import type { Atom, Molecule } from "../geometry/molecule";
import type { BasisSet, Contraction, CoreChannel, CorePotential, Shell } from "./basis-set";
import { coreShells } from "./cores";
import { popleRecipe } from "./pople";

export interface LibraryEntry {
  /** The usual spelling: `6-31G*`. */
  readonly name: string;
  readonly role: "orbital" | "fitting" | "reference";
  /** Absent for a Pople set that is put together from others. */
  readonly file?: string;
  /** Atomic numbers. */
  readonly elements: readonly number[];
}

/** An element's contractions, by rising angular momentum. */
export type ElementBasis = readonly Contraction[];

export interface ElementData {
  readonly shells: ElementBasis;
  readonly core?: Omit<CorePotential, "atom">;
}

interface StoredElement {
  readonly shells: [angularMomentum: number, exponents: number[], coefficients: number[][]][];
  readonly core?: [electrons: number, terms?: CoreChannel[]];
}

const ARGON = 18;
const KRYPTON = 36;
const UNIVERSAL_FITTING_SET = "def2-universal-JKFIT";

let index: readonly LibraryEntry[] | undefined;
let byKey: ReadonlyMap<string, LibraryEntry> | undefined;
const loaded = new Map<string, ReadonlyMap<number, ElementData>>();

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

function load(file: string): ReadonlyMap<number, ElementData> {
  const known = loaded.get(file);
  if (known) return known;
  const elements = new Map<number, ElementData>();
  for (const [atomicNumber, { shells, core }] of Object.entries(readData<Record<string, StoredElement>>(file))) {
    elements.set(Number(atomicNumber), {
      shells: shells.map(([angularMomentum, exponents, coefficients]) => ({
        angularMomentum,
        exponents,
        coefficients,
      })),
      core: core && { electrons: core[0], terms: core[1] },
    });
  }
  loaded.set(file, elements);
  return elements;
}

function composed(name: string, atomicNumber: number): ElementData | undefined {
  const recipe = popleRecipe(spellingKey(name));
  if (!recipe) return undefined;
  const added = (atomicNumber <= 2 ? recipe.light : recipe.heavy).flatMap(([source, l]) =>
    elementData(source, atomicNumber).shells.filter(({ angularMomentum }) => angularMomentum === l),
  );
  return { shells: [...elementData(recipe.base, atomicNumber).shells, ...added] };
}

/** Throws an InputError if the set is unknown or lacks the element. */
export function elementData(name: string, atomicNumber: number): ElementData {
  const entry = findBasis(name);
  if (!entry) throw new InputError({ code: "unknown-basis", message: `There is no basis set named "${name}".` });
  const stored = entry.file === undefined ? undefined : load(entry.file).get(atomicNumber);
  const data = stored ?? (entry.elements.includes(atomicNumber) ? composed(name, atomicNumber) : undefined);
  if (data) return data;
  const message = `${entry.name} has no functions for ${elementSymbol(atomicNumber)}.`;
  throw new InputError({ code: "basis-lacks-element", message });
}

/** A function of a GTH set as the library holds it: counted, but without primitives. */
export function isOutline({ exponents }: Contraction): boolean {
  return exponents.length === 0;
}

/** Puts shells on every atom, and core potentials on all but ghosts. */
export function placeOnAtoms(
  atoms: readonly Atom[],
  dataOf: (atom: Atom) => ElementData,
): Pick<BasisSet, "shells" | "corePotentials"> {
  const shells: Shell[] = [];
  const corePotentials: CorePotential[] = [];
  for (const [index, atom] of atoms.entries()) {
    const data = dataOf(atom);
    for (const { angularMomentum, exponents, coefficients } of data.shells) {
      shells.push({ angularMomentum, exponents, coefficients, atom: index, center: atom.position });
    }
    if (data.core && !atom.ghost) corePotentials.push({ atom: index, ...data.core });
  }
  return corePotentials.length > 0 ? { shells, corePotentials } : { shells };
}

/** A library set on the given atoms. */
export function buildBasis(atoms: readonly Atom[], name: string, { cartesian = false } = {}): BasisSet {
  const placed = placeOnAtoms(atoms, ({ atomicNumber }) => elementData(name, atomicNumber));
  if (placed.shells.some(isOutline)) {
    throw new InputError({ code: "basis-needs-cell", message: `${name} is for crystals. Use a molecular set.` });
  }
  return { name: findBasis(name)?.name ?? name, cartesian, ...placed };
}

function minimalShells({ atomicNumber, ghost, coreElectrons }: Atom): ElementBasis {
  if (ghost) return [];
  const valence = findBasis("MINAO-PP")?.elements.includes(atomicNumber)
    ? elementData("MINAO-PP", atomicNumber)
    : undefined;
  if (valence?.core && valence.core.electrons === coreElectrons) return valence.shells;
  const toDrop = [...coreShells(coreElectrons)];
  return elementData("MINAO", atomicNumber).shells.flatMap((shell) => {
    const coefficients = shell.coefficients.filter(() => !(toDrop[shell.angularMomentum]-- > 0));
    return coefficients.length > 0 ? [{ ...shell, coefficients }] : [];
  });
}

/**
 * MINAO (Knizia, J. Chem. Theory Comput. 2013, 9, 4834): one function for each occupied orbital of each free atom,
 * from the lowest that no core potential replaces. Ghost atoms get none.
 */
export function minimalBasis(atoms: readonly Atom[], { cartesian = false } = {}): BasisSet {
  return { name: "MINAO", cartesian, ...placeOnAtoms(atoms, (atom) => ({ shells: minimalShells(atom) })) };
}

/** The JKFIT set made for the orbital set, and def2-universal-JKFIT for each element that has none. Spherical. */
export function fittingBasisFor({ atoms }: Pick<Molecule, "atoms">, basis: BasisSet): BasisSet {
  const cored = new Set(basis.corePotentials?.map(({ atom }) => atom));
  const bare = atoms.find(({ atomicNumber, ghost }, index) => atomicNumber > KRYPTON && !ghost && !cored.has(index));
  if (bare) {
    const message = `No fitting set covers the core electrons of ${elementSymbol(bare.atomicNumber)}. Use a def2 basis, or no density fitting.`;
    throw new InputError({ code: "basis-lacks-element", message });
  }
  const matching = findBasis(`${basis.name}-JKFIT`);
  const used = new Set<string>();
  const { shells } = placeOnAtoms(atoms, ({ atomicNumber }) => {
    const name = matching?.elements.includes(atomicNumber) ? matching.name : UNIVERSAL_FITTING_SET;
    used.add(name);
    return elementData(name, atomicNumber);
  });
  return { name: [...used].sort().join(" + "), cartesian: false, shells };
}
