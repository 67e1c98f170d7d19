// Semilocal core potentials in a basis-set file. Each term is a line: the power n of rⁿ⁻², an exponent, a coefficient.
import type { CoreChannel } from "../../chemistry/basis/basis-set";
import { SHELL_LETTERS } from "../../chemistry/basis/labels";
import { numberIn, quote, type TextFile } from "../text-file";
import { elementIn, numbersOf, type WordLine } from "./lines";

const MAX_POWER = 6;

export interface Core {
  readonly electrons: number;
  readonly terms: CoreChannel[];
}

function channelOf(file: TextFile, angularMomentum: number, lines: readonly WordLine[]): CoreChannel {
  const byPower: [number, number][][] = [];
  for (const entry of lines) {
    const [power, exponent, coefficient] = numbersOf(file, entry);
    if (entry.words.length < 3 || !Number.isInteger(power) || power < 0 || power > MAX_POWER || exponent <= 0) {
      file.fail(
        entry.line,
        `A term of a core potential is a power from 0 to ${MAX_POWER}, a positive exponent and a coefficient.`,
      );
    }
    while (byPower.length <= power) byPower.push([]);
    if (coefficient !== 0) byPower[power].push([exponent, coefficient]);
  }
  return [angularMomentum, byPower];
}

function wholeIn(file: TextFile, entry: WordLine | undefined, word: number, what: string): number {
  const text = entry?.words[word] ?? "";
  return /^\d{1,3}$/.test(text) ? Number(text) : file.fail(entry?.line, `The core potential lacks its ${what}.`);
}

function coreElectrons(file: TextFile, entry: WordLine): number {
  const electrons = wholeIn(file, entry, 2, "number of core electrons");
  return electrons % 2 === 0
    ? electrons
    : file.fail(entry.line, "A core potential must replace an even number of electrons.");
}

/** `I-ECP 3 28`, then for the local part and each l a title, a count and its terms. `end` is the line after them. */
export function readGaussianCore(
  file: TextFile,
  lines: readonly WordLine[],
  start: number,
): { core: Core; end: number } {
  const highest = wholeIn(file, lines[start], 1, "highest angular momentum");
  const terms: CoreChannel[] = [];
  let k = start + 1;
  for (let l = -1; l < highest; l++) {
    if (numberIn(lines.at(k)?.words[0]) === undefined) k++;
    const count = wholeIn(file, lines.at(k), 0, "number of terms");
    if (k + count >= lines.length) file.fail(lines[k].line, "The file ends inside this core potential.");
    terms.push(channelOf(file, l, lines.slice(k + 1, k + 1 + count)));
    k += count + 1;
  }
  return { core: { electrons: coreElectrons(file, lines[start]), terms }, end: k };
}

/** The inside of an ECP block: `I nelec 28`, then `I ul`, `I S` and so on, each with its terms. */
export function readNwchemCores(file: TextFile, lines: readonly WordLine[]): Map<number, Core> {
  const cores = new Map<number, Core>();
  for (let k = 0; k < lines.length;) {
    const head = lines[k++];
    const start = k;
    while (k < lines.length && numberIn(lines[k].words[0]) !== undefined) k++;
    const [element, kind] = [elementIn(head.words[0]) ?? 0, head.words[1]];
    const l = ["ul", ...SHELL_LETTERS].indexOf(kind) - 1;
    const core = cores.get(element);
    if (element && kind === "nelec" && k === start)
      cores.set(element, { electrons: coreElectrons(file, head), terms: [] });
    else if (core && l >= -1) core.terms.push(channelOf(file, l, lines.slice(start, k)));
    else
      file.fail(
        head.line,
        `Expected a line such as "I nelec 28" and then "I ul", but found ${quote(file.lines[head.line])}.`,
      );
  }
  return cores;
}
