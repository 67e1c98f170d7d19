// The sample files, and the ways in which people save them.
import fc from "fast-check";
import iconv from "iconv-lite";
import { readFileSync } from "node:fs";
import { InputError } from "../../server/src/support/errors";

export const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

/** Each leaves the meaning of any of our formats unchanged. */
export const SAVINGS: Record<string, (text: string) => Uint8Array> = {
  "a byte-order mark": (text) => iconv.encode(text, "utf8", { addBOM: true }),
  "UTF-16": (text) => iconv.encode(text, "utf16le", { addBOM: true }),
  "big-endian UTF-16 without a mark": (text) => iconv.encode(text, "utf16be"),
  "Windows-1252": (text) => iconv.encode(text.replace(/acetate|Exchange|peroxide/i, "$& é°"), "win1252"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "Unicode minus": (text) => Buffer.from(text.replaceAll("-", "−")),
  "no-break spaces": (text) => Buffer.from(text.replaceAll(" ", "\u00a0")),
  tabs: (text) => Buffer.from(text.replace(/(?<=\S) +(?=[-\d]*\.\d)/g, "\t")),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
  "blank lines at the end": (text) => Buffer.from(`${text}\n \n\n`),
};

const TOKENS = [
  "",
  "\n",
  " ",
  "0",
  "1",
  "-1",
  "999999999",
  "1e999",
  "NaN",
  "X",
  "H",
  "C1",
  ",",
  ";",
  '"',
  "=",
  "/",
  "$$$$",
  "****",
  "[",
  "{",
  "END",
  "S",
  "\0",
  "−",
];

/** A text with some of its words or lines replaced, repeated or dropped, or cut short; or any bytes at all. */
export function damaged(text: string) {
  const change = fc.tuple(fc.boolean(), fc.nat(), fc.nat(2), fc.oneof(fc.constantFrom(...TOKENS), fc.string()));
  const edited = fc.array(change, { minLength: 1, maxLength: 4 }).map((changes) =>
    changes.reduce((current, [byLine, place, kind, token]) => {
      const parts = current.split(byLine ? /(?<=\n)/ : /(?<=[\s,])(?=\S)/);
      const k = place % parts.length;
      return parts.with(k, [`${token} `, parts[k] + parts[k], ""][kind]).join("");
    }, text),
  );
  const cut = fc.nat(text.length).map((end) => text.slice(0, end));
  return fc.oneof(
    { arbitrary: edited.map((each) => Buffer.from(each)), weight: 8 },
    cut.map((each) => Buffer.from(each)),
    fc.uint8Array(),
  );
}

/** The result, or undefined after an InputError. Any other exception fails the test. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Long runs, on which a pattern that backtracks would stall. */
export const LONG_TEXTS = [
  "1",
  "1.",
  " ",
  "\n",
  "H ",
  "a",
  '"',
  "[",
  "1,",
  "-",
  "H 1 ",
  "(",
  "\t",
  "1\n",
  "O\n",
  "M  V30 -\n",
].map((unit) => unit.repeat(60_000 / unit.length));
