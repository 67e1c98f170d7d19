import { speciesOf } from "../../chemistry/geometry/atom-labels";
import { numberIn, quote, type TextFile, wordsOf } from "../text-file";

export interface WordLine {
  /** From 0. */
  readonly line: number;
  /** In lower case, and at least one. */
  readonly words: readonly string[];
}

/** Without comments and blank lines. */
export function wordLines(file: TextFile): WordLine[] {
  return file.lines
    .map((text, line) => ({ line, words: wordsOf(text.split(/[#!]/, 1)[0].replaceAll(";", " ").toLowerCase()) }))
    .filter(({ words }) => words.length > 0);
}

/** Gaussian may put a minus before the symbol. */
export function elementIn(word: string): number | undefined {
  return /^-?[a-z]/.test(word) ? speciesOf(word.replace(/^-/, ""))?.atomicNumber || undefined : undefined;
}

export function numbersOf(file: TextFile, { line, words }: WordLine): number[] {
  return words.map((word) => numberIn(word) ?? file.fail(line, `${quote(word)} is not a number.`));
}
