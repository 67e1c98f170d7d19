import { createToken, type IToken, Lexer, tokenMatcher, type TokenType } from "chevrotain";
import type { Span } from "../workflow";

export const Any = createToken({ name: "Any", pattern: Lexer.NA });
const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA, categories: [Any] });
export const Additive = category("Additive");
export const Multiplicative = category("Multiplicative");
/** What ends a statement, a setting or a row. */
export const Terminator = category("Terminator");

function token(name: string, pattern: RegExp | string, parent = Any): TokenType {
  return createToken({ name, pattern, categories: [parent], line_breaks: false });
}

/** Latin, Greek and Cyrillic letters may stand in names: `θ`, `r_é`. */
const LETTER = "A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f\\u0370-\\u04ff";
export const NAME_PATTERN = `[${LETTER}][${LETTER}0-9]*`;
export const Name = token("Name", new RegExp(NAME_PATTERN));

/** Keywords are names too, so that `let step = 0.1` is allowed. */
function keyword(name: string): TokenType {
  return createToken({ name, pattern: new RegExp(name, "i"), longer_alt: Name, categories: [Name] });
}

export const [Let, Scan, To, Step] = ["Let", "Scan", "To", "Step"].map(keyword);
export const NumberLiteral = token("Number", /(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?/);
// There are no escapes, so Windows paths and SMILES paste as they are.
export const Text = token("Text", /"[^"\r\n]*"|["“”„][^"“”\r\n]*["“”]|'[^'\r\n]*'|['‘’][^'‘’\r\n]*['‘’]/);
export const OpenText = token("OpenText", /["“”„'‘’][^\r\n}]*/);
/** In the label `C1'`, no text begins. */
const Prime = token("Prime", /(?<=[\w'’])['’]/);
export const Newline = token("Newline", /\r\n?|\n/, Terminator);
export const Semicolon = token("Semicolon", ";", Terminator);
export const Comma = token("Comma", ",");
export const Equals = token("Equals", "=");
export const OpenBrace = token("OpenBrace", "{");
export const CloseBrace = token("CloseBrace", "}");
export const OpenBracket = token("OpenBracket", "[");
export const CloseBracket = token("CloseBracket", "]");
export const OpenParen = token("OpenParen", "(");
export const CloseParen = token("CloseParen", ")");
export const Caret = token("Caret", "^");
const Plus = token("Plus", "+", Additive);
const Minus = token("Minus", "-", Additive);
const Star = token("Star", "*", Multiplicative);
const Slash = token("Slash", "/", Multiplicative);
const Stray = token("Stray", /[^ \t\r\n]/);

const BARE_NAMES: ReadonlyMap<string, RegExp> = new Map([
  ["basis", /[A-Za-z0-9](?:[\w+*.-]|\([\w+, ]*\)|\([\w+,]*)*/y],
  ["molecule", /[^\s"“”„'‘’(){}#;=](?:[^\r\n{}#;=]*[^\s{}#;=])?/y],
]);

/** After `basis` or `molecule` at the start of a statement comes a name such as `6-31G(d,p)` or `para-benzyne`. */
function matchBareName(text: string, offset: number, earlier: IToken[]): RegExpExecArray | null {
  const last = earlier[earlier.length - 1];
  const pattern = last?.tokenType === Name ? BARE_NAMES.get(last.image.toLowerCase()) : undefined;
  const before = earlier[earlier.length - 2];
  if (!pattern || (before && !is(before, Terminator, CloseBrace, BareName, Name))) return null;
  if (before && is(before, Let, Scan, To, Step)) return null;
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export const BareName: TokenType = createToken({
  name: "BareName",
  pattern: { exec: matchBareName },
  line_breaks: false,
  categories: [Any],
});

export const Comment = createToken({ name: "Comment", pattern: /#[^\r\n]*/, group: "comments", line_breaks: false });

export const VOCABULARY: TokenType[] = [
  createToken({ name: "Space", pattern: /[ \t]+/, group: Lexer.SKIPPED }),
  Comment,
  ...[Newline, BareName, NumberLiteral, Let, Scan, To, Step, Name, Minus, Plus, Star, Slash, Caret],
  ...[Prime, Text, OpenText],
  ...[Semicolon, Comma, Equals, OpenBrace, CloseBrace, OpenBracket, CloseBracket, OpenParen, CloseParen, Stray],
  ...[Any, Additive, Multiplicative, Terminator],
];

export function is(candidate: IToken | undefined, ...types: TokenType[]): boolean {
  return candidate !== undefined && types.some((type) => tokenMatcher(candidate, type));
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}
