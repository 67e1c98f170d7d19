// What every geometry reader gives.
import { likelySymbols, type Species, speciesOf } from "../../chemistry/geometry/atom-labels";
import type { Atom } from "../../chemistry/geometry/molecule";
import { InputError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { formatCount } from "../../support/quantities";
import { quote, type TextFile } from "../text-file";

export const MAX_ATOMS = 10_000;

export type LengthUnit = "angstrom" | "bohr";

export interface SourceAtom extends Atom {
  /** Its row in a block of the workflow, or its line in a file, from 0. */
  readonly row?: number;
}

export interface Geometry {
  /** Positions are the numbers as written, in `units` if the source states them. */
  readonly atoms: readonly SourceAtom[];
  readonly units?: LengthUnit;
  readonly charge?: number;
  readonly multiplicity?: number;
  readonly warnings: readonly Problem[];
}

/** Each frame of a file in turn, read only when it is asked for. */
export type GeometryReader = (file: TextFile) => Iterable<Geometry>;

/** Ties a problem to a row of the workflow, or to a line of a file. */
export type Locator = (row: number | undefined, problem: Problem) => Problem;

export function linesOf(file: TextFile): Locator {
  return (line, { message, code }) => file.problem(line, message, code);
}

export function requireSpecies(label: string, row: number | undefined, locate: Locator): Species {
  const species = speciesOf(label);
  if (species) return species;
  const symbols = likelySymbols(label);
  const advice = symbols.length > 0 ? `Did you mean ${symbols.join(" or ")}?` : "Write a symbol or an atomic number.";
  const fixes = symbols.map((symbol) => ({ title: `Change to ${symbol}`, rowLabel: symbol }));
  throw new InputError(
    locate(row, { code: "unknown-element", message: `Unknown element ${quote(label)}. ${advice}`, fixes }),
  );
}

export function requireAtomLimit(count: number, locate: Locator = (_, problem) => problem): void {
  if (count <= MAX_ATOMS) return;
  const message = `A molecule may have up to ${formatCount(MAX_ATOMS)} atoms; this has ${formatCount(count)}.`;
  throw new InputError(locate(undefined, { code: "too-many-atoms", message }));
}

/** The unit that a heading or keyword names, if it names one. */
export function unitNamedIn(text: string): LengthUnit | undefined {
  if (/(?<![a-z])(bohrs?|a\.?u\.?|a0)(?![a-z])/i.test(text)) return "bohr";
  return /(?<![a-z])ang(s|str(o|ö|oe)ms?)?(?![a-z])|[\u00c5\u212b]/i.test(text) ? "angstrom" : undefined;
}
