// Basis sets in Gaussian's and NWChem's formats, told apart line by line.
import type { Contraction } from "../../chemistry/basis/basis-set";
import type { ElementBasis } from "../../chemistry/basis/library";
import { speciesOf } from "../../chemistry/geometry/atom-labels";
import { counted } from "../../support/quantities";
import { numberIn, quote, rememberingFiles, TextFile, wordsOf } from "../text-file";

const MAX_BASIS_BYTES = 20e6;
const MAX_PRIMITIVES = 100;
const MAX_SHELLS = 200;
const SHELL_TYPE = /^(sp|spd|[spdfghik]|l)$/i;

export interface BasisFile {
  /** By atomic number. */
  readonly elements: ReadonlyMap<number, ElementBasis>;
  /** Elements for which the file has a core potential. */
  readonly corePotentials: ReadonlySet<number>;
  /** NWChem's header says CARTESIAN. */
  readonly cartesian: boolean;
}

interface WrittenShell {
  readonly line: number;
  readonly elements: readonly number[];
  readonly type: string;
  /** Gaussian states the number of primitives, and a factor whose square scales the exponents. */
  readonly declared?: number;
  readonly scale: number;
  readonly rows: number[][];
}

const elementIn = (word: string): number | undefined =>
  /^-?[a-z]/i.test(word) ? speciesOf(word.replace(/^-/, ""))?.atomicNumber || undefined : undefined;

function contractionsOf(file: TextFile, { line, type, declared, scale, rows }: WrittenShell): Contraction[] {
  if (rows.length === 0 || rows.length !== (declared ?? rows.length)) {
    file.fail(line, `This shell should have ${counted(declared ?? 1, "primitive")}, but has ${rows.length}.`);
  }
  const momenta = [...type.toLowerCase().replace("l", "sp")].map((letter) => "spdfghik".indexOf(letter));
  const width = momenta.length > 1 || declared !== undefined ? momenta.length + 1 : Math.max(2, rows[0].length);
  if (rows.some((row) => row.length !== width) || width > MAX_PRIMITIVES) {
    file.fail(line, `Each line of this shell needs an exponent and ${counted(width - 1, "coefficient")}.`);
  }
  const exponents = rows.map(([exponent]) => exponent * scale ** 2);
  if (!exponents.every((exponent) => exponent > 1e-8 && exponent < 1e12))
    file.fail(line, "An exponent must lie between 1e-8 and 1e12.");
  const columns = rows[0].slice(1).map((_, k) => rows.map((row) => row[k + 1]));
  if (columns.some((column) => column.every((value) => value === 0)))
    file.fail(line, "A function of this shell has only zero coefficients.");
  return momenta.map((angularMomentum, k) => ({
    angularMomentum,
    exponents,
    coefficients: momenta.length > 1 ? [columns[k]] : columns,
  }));
}

/** Reads the shells, and notes which elements have a core potential. */
function scan(file: TextFile): { shells: WrittenShell[]; corePotentials: Set<number>; cartesian: boolean } {
  const found = { shells: [] as WrittenShell[], corePotentials: new Set<number>(), cartesian: false };
  let centres: number[] = [];
  let shell: WrittenShell | undefined;
  let skipping: "potential" | "block" | undefined;
  let hasBegun = false;
  for (const [line, text] of file.lines.entries()) {
    const words = wordsOf(text.split(/[#!]/, 1)[0].replaceAll(";", " "));
    if (words.length === 0) continue;
    const [first, second = ""] = words.map((word) => word.toLowerCase());
    const numbers = words.map(numberIn);
    const named = words.slice(0, -1).map(elementIn);

    if (second === "nelec") found.corePotentials.add(elementIn(first) ?? 0);
    if (first === "end" || first.startsWith("****")) [shell, skipping, centres] = [undefined, undefined, []];
    else if (skipping === "block") continue;
    else if (first === "ecp" || first === "so") skipping = "block";
    else if (first === "basis" && (second === "" || /^("|spherical|cartesian|(no)?print)/.test(second))) {
      // NWChem's other blocks hold fitting sets.
      if (/"(cd|xc|ri-mp2) basis"/i.test(text)) skipping = "block";
      else found.cartesian = /\bcartesian\b/i.test(text);
    } else if (words.length > 1 && words.at(-1) === "0" && named.every((element) => element !== undefined)) {
      [shell, skipping, centres, hasBegun] = [undefined, undefined, named, true];
    } else if (skipping) continue;
    else if (numbers[0] !== undefined && (shell || hasBegun)) {
      if (!shell) file.fail(line, "These numbers belong to no shell.");
      if (!numbers.every((value) => value !== undefined))
        file.fail(line, `${quote(words[numbers.indexOf(undefined)])} is not a number.`);
      if (shell.rows.push(numbers) > MAX_PRIMITIVES)
        file.fail(line, `A shell may have up to ${MAX_PRIMITIVES} primitives.`);
    } else if (centres.length > 0 && SHELL_TYPE.test(first) && numbers[1] !== undefined) {
      shell = { line, elements: centres, type: first, declared: numbers[1], scale: numbers[2] || 1, rows: [] };
      found.shells.push(shell);
    } else if (
      centres.length > 0 &&
      words.length === 3 &&
      numbers[1] !== undefined &&
      numbers[2] !== undefined &&
      first.length > 3
    ) {
      for (const element of centres) found.corePotentials.add(element);
      skipping = "potential";
    } else if (words.length === 2 && named[0] !== undefined && SHELL_TYPE.test(second)) {
      [shell, hasBegun] = [{ line, elements: [named[0]], type: second, scale: 1, rows: [] }, true];
      found.shells.push(shell);
    } else if (
      shell ||
      centres.length > 0 ||
      (words.length === 2 && (second === "0" || SHELL_TYPE.test(second)) && first.length <= 3)
    ) {
      file.fail(line, `Expected an element, a shell or a primitive, but found ${quote(text)}.`);
    }
  }
  return found;
}

function parseBasisFile(file: TextFile): BasisFile {
  const { shells, corePotentials, cartesian } = scan(file);
  if (shells.length === 0)
    file.fail(undefined, "No shells were found. Molgate reads basis sets in Gaussian's and NWChem's formats.");
  const elements = new Map<number, Contraction[]>();
  for (const shell of shells) {
    for (const element of new Set(shell.elements)) {
      const contractions = [...(elements.get(element) ?? []), ...contractionsOf(file, shell)];
      if (contractions.length > MAX_SHELLS) file.fail(shell.line, `An element may have up to ${MAX_SHELLS} shells.`);
      elements.set(
        element,
        contractions.sort((a, b) => a.angularMomentum - b.angularMomentum),
      );
    }
  }
  return { elements, corePotentials, cartesian };
}

const remembered = rememberingFiles<BasisFile>();

export function readBasisFile(name: string, bytes: Uint8Array): BasisFile {
  return remembered(name, bytes, () => parseBasisFile(new TextFile(name, bytes, MAX_BASIS_BYTES)));
}
