// Which functions each element gets: its own setting first, then the file, then the named set.
import type { BasisSet } from "../../chemistry/basis/basis-set";
import { SHELL_LETTERS } from "../../chemistry/basis/labels";
import {
  basisSetsCovering,
  closestBasis,
  type ElementData,
  elementData,
  findBasis,
  type LibraryEntry,
  placeOnAtoms,
} from "../../chemistry/basis/library";
import { atomicNumberOf, elementName, elementSymbol } from "../../chemistry/geometry/elements";
import type { Atom } from "../../chemistry/geometry/molecule";
import { type BasisFile, readBasisFile } from "../../formats/basis/basis-file";
import { quote } from "../../formats/text-file";
import { InputError } from "../../support/errors";
import type { Fix } from "../../support/problem";
import type { CheckContext, Configuration } from "../framework/contexts";
import { placed } from "../framework/placed";

const MAX_ANGULAR_MOMENTUM = 4;
const RADON = 86;
const USUAL_SETS = ["STO-3G", "6-31G*", "cc-pVDZ", "def2-SVP", "def2-TZVP"];

export interface BasisChoice {
  readonly named?: LibraryEntry;
  readonly file?: BasisFile & { readonly name: string };
  /** By atomic number. */
  readonly perElement: ReadonlyMap<number, LibraryEntry>;
  readonly cartesian: boolean;
}

/** For the stage's head, or for an element's setting. */
function useSet(name: string, symbol?: string): Fix {
  return symbol
    ? { title: `Use ${name} for ${symbol}`, settings: { [symbol]: `"${name}"` } }
    : { title: `Use ${name}`, choice: name };
}

function requireSet(name: string, symbol?: string): LibraryEntry {
  const entry = findBasis(name);
  if (entry?.role === "orbital") return entry;
  const close = entry ? undefined : closestBasis(name)?.name;
  const cause = entry
    ? `${entry.name} is an auxiliary set, not one for orbitals.`
    : `Unknown basis set ${quote(name)}.`;
  throw new InputError({
    code: "unknown-basis",
    message: `${cause} ${close ? `Did you mean ${close}?` : `Choose one such as ${USUAL_SETS.join(", ")}, or give a file.`}`,
    at: { setting: symbol },
    fixes: (close ? [close] : USUAL_SETS).map((suggestion) => useSet(suggestion, symbol)),
  });
}

export function chooseBasis({ name, settings }: Configuration, readFile: CheckContext["readFile"]): BasisChoice {
  const path = settings.file as string | undefined;
  const file =
    path === undefined
      ? undefined
      : placed({ setting: "file" }, () => ({ ...readBasisFile(path, readFile(path)), name: path }));
  // Beside a file, a name that the library lacks is only a label.
  const named = name === undefined || (file && !findBasis(name)) ? undefined : requireSet(name);
  const perElement = new Map<number, LibraryEntry>();
  for (const [symbol, value] of Object.entries(settings)) {
    const atomicNumber = atomicNumberOf(symbol);
    if (atomicNumber) perElement.set(atomicNumber, requireSet(value as string, symbol));
  }
  return { named, file, perElement, cartesian: settings.cartesian === true };
}

function lacking(choice: BasisChoice, atomicNumber: number, present: readonly number[]): InputError {
  const symbol = elementSymbol(atomicNumber);
  const own = choice.perElement.get(atomicNumber);
  const source = own ?? choice.named ?? choice.file;
  const alternative = `def2-${/[TQ]Z/.exec(source?.name ?? "")?.[0] ?? "S"}VP`;
  const covers = (elements: readonly number[]): boolean =>
    basisSetsCovering(elements).some(({ name }) => name === alternative);
  const fixes = [
    ...(!own && choice.named && covers(present) ? [useSet(alternative)] : []),
    ...(covers([atomicNumber]) ? [useSet(alternative, symbol)] : []),
  ];
  const advice =
    atomicNumber > RADON
      ? "The library ends at radon. Give its basis set as a file."
      : `Use ${alternative}, or give ${symbol} a set of its own: ${symbol} = "${alternative}".`;
  const cause = source ? `${source.name} has no functions for` : "No basis set is named for";
  const at = { setting: own ? symbol : choice.named ? undefined : "file" };
  return new InputError({
    code: "basis-lacks-element",
    message: `${cause} ${elementName(atomicNumber)} (${symbol}). ${advice}`,
    at,
    fixes,
  });
}

function fromFile({ name, elements }: NonNullable<BasisChoice["file"]>, atomicNumber: number): ElementData | undefined {
  const data = elements.get(atomicNumber);
  const highest = data?.shells.at(-1)?.angularMomentum ?? 0;
  if (highest <= MAX_ANGULAR_MOMENTUM) return data;
  const message = `${name} gives ${elementSymbol(atomicNumber)} ${SHELL_LETTERS[highest] ?? "k"} functions; the limit is g. Choose a smaller set.`;
  throw new InputError({ code: "unsupported-basis", message, at: { setting: "file" } });
}

export function basisOn(atoms: readonly Atom[], choice: BasisChoice): BasisSet {
  const { named, file, perElement, cartesian } = choice;
  const present = [...new Set(atoms.map((atom) => atom.atomicNumber))].sort((a, b) => a - b);
  const sources = new Map<string, string[]>();
  const functions = new Map(
    present.map((atomicNumber) => {
      const own = perElement.get(atomicNumber);
      const filed = !own && file ? fromFile(file, atomicNumber) : undefined;
      const entry = own ?? named;
      const source = filed ? file : entry?.elements.includes(atomicNumber) ? entry : undefined;
      if (!source) throw lacking(choice, atomicNumber, present);
      sources.set(source.name, [...(sources.get(source.name) ?? []), elementSymbol(atomicNumber)]);
      return [atomicNumber, filed ?? elementData(source.name, atomicNumber)];
    }),
  );
  const parts = [...sources].map(([source, symbols]) =>
    sources.size > 1 ? `${source} (${symbols.join(", ")})` : source,
  );
  const contents = placeOnAtoms(atoms, ({ atomicNumber }) => functions.get(atomicNumber) ?? { shells: [] });
  return { name: parts.join(" + "), cartesian, ...contents };
}
