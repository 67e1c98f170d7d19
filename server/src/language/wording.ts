// Matching the user's words, and pieces of messages.
import { STAGE_NAMES } from "../protocol/stage-names";
import { closestWord } from "../support/spelling";
import { replacement } from "./fault";
import { synonymOf } from "./habits";
import type { QuickFix, Span } from "./workflow";

const LONGEST_QUOTATION = 60;

export function quoted(text: string): string {
  return `'${text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text}'`;
}

/** "a, b or c". */
export function listed(items: readonly string[], conjunction: "and" | "or" = "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function sameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function isStageKeyword(word: string): boolean {
  return STAGE_NAMES.some((name) => name === word.toLowerCase());
}

/** The candidate that a word is another name, a misspelling, a beginning or the initials of. */
function likelyMeant(word: string, candidates: readonly string[]): string | undefined {
  if (word.length > LONGEST_QUOTATION) return undefined;
  const lower = word.toLowerCase();
  const initials = (candidate: string): string => candidate.replace(/([^_])[^_]*_?/g, "$1");
  return (
    candidates.find((candidate) => candidate === synonymOf(word)) ??
    closestWord(word, candidates) ??
    candidates.find((candidate) => lower.length > 2 && candidate.toLowerCase().startsWith(lower)) ??
    candidates.find((candidate) => lower.length > 1 && initials(candidate) === lower)
  );
}

interface Suggestion {
  /** A sentence with a space before it, or nothing. */
  readonly advice: string;
  readonly fix?: QuickFix;
}

/** "Did you mean …?" with its fix, or else `otherwise`. */
export function suggest(word: string, span: Span, candidates: readonly string[], otherwise = ""): Suggestion {
  const meant = likelyMeant(word, candidates);
  if (meant === undefined) return { advice: otherwise && ` ${otherwise}` };
  return { advice: ` Did you mean '${meant}'?`, fix: replacement(`Change to '${meant}'`, span, meant) };
}

/** Looks up a user's word in a table, in any letter case and never among inherited keys such as `constructor`. */
export function findKey(table: object, word: string): string | undefined {
  return Object.hasOwn(table, word) ? word : Object.keys(table).find((key) => sameWord(key, word));
}
