// A user's file as lines and fields, with messages that name the file and the line.
import { InputError } from "../support/errors";
import type { Problem } from "../support/problem";
import { formatBytes } from "../support/quantities";
import { decodeText } from "./text";

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const LINE_END = /\r\r\n|\r\n|\n|\r/g;
const MAX_FIELD_LENGTH = 60;

/* eslint-disable no-control-regex */
/** The minus signs, spaces and wide characters of word processors as ASCII, without invisible marks or colour codes. */
function plainText(text: string): string {
  return text
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, "-")
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, " ")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u200b-\u200f\u2060\ufeff\u001a]|\u001b\[[\d;]{0,20}m/g, "");
}
/* eslint-enable no-control-regex */

/** A finite number, which may have a decimal comma, or Fortran's or Mathematica's exponent. */
export function numberIn(field: string | undefined): number | undefined {
  if (field === undefined || field.length > MAX_FIELD_LENGTH) return undefined;
  const text = NUMBER.test(field) ? field : field.replace(",", ".").replace(/d|\*\^/i, "e");
  const value = NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function wordsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

/** A user's text inside a message. */
export function quote(text: string): string {
  const printable = text
    .trim()
    .slice(0, 61)
    .replace(/\s+/g, " ")
    .replace(/\p{Cc}/gu, "?");
  return `"${printable.length > 60 ? `${printable.slice(0, 57)}…` : printable}"`;
}

export class TextFile {
  readonly text: string;
  private split: readonly string[] | undefined;

  constructor(
    readonly name: string,
    bytes: Uint8Array,
    maxBytes: number,
  ) {
    if (bytes.length > maxBytes) {
      const [size, limit] = [bytes.length, maxBytes].map(formatBytes);
      throw new InputError({
        code: "file-too-large",
        message: `${name} holds ${size}; the limit for such a file is ${limit}.`,
      });
    }
    this.text = plainText(decodeText(bytes));
    if (this.text.includes("\0")) this.fail(undefined, "This is not a text file. Unpack it, or save it as plain text.");
    if (!/\S/.test(this.text)) this.fail(undefined, "The file is empty.");
  }

  get lines(): readonly string[] {
    return (this.split ??= this.text.split(LINE_END));
  }

  /** Each line with its number from 0, without holding them all. */
  *entries(): Generator<[number, string]> {
    let [line, start] = [0, 0];
    for (const end of this.text.matchAll(LINE_END)) {
      yield [line++, this.text.slice(start, end.index)];
      start = end.index + end[0].length;
    }
    yield [line, this.text.slice(start)];
  }

  /** `line` counts from 0. */
  problem(line: number | undefined, message: string, code = "malformed-file"): Problem {
    return { code, message: `${this.name}${line === undefined ? "" : `, line ${line + 1}`}: ${message}` };
  }

  fail(line: number | undefined, message: string, code?: string): never {
    throw new InputError(this.problem(line, message, code));
  }
}

/** Remembers the last few files, so that checking at each keystroke parses a file only when it has changed. */
export function rememberingFiles<Result>(size = 4): (key: string, bytes: Uint8Array, read: () => Result) => Result {
  const known = new Map<string, { bytes: Uint8Array; result?: Result; error?: InputError }>();
  return (key, bytes, read) => {
    let entry = known.get(key);
    if (!entry || (entry.bytes !== bytes && Buffer.compare(entry.bytes, bytes) !== 0)) {
      try {
        entry = { bytes, result: read() };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        entry = { bytes, error };
      }
      known.set(key, entry);
      if (known.size > size) known.delete([...known.keys()][0]);
    }
    if (entry.error) throw entry.error;
    return entry.result as Result;
  };
}
