import { type IToken, Lexer } from "chevrotain";
import * as t from "./tokens";

const lexer = new Lexer(t.VOCABULARY, { positionTracking: "onlyOffset" });

/** Minus signs and spaces as word processors and PDFs write them. Each stays one character, so offsets hold. */
export function normalize(text: string): string {
  return text.replace(/[\u2010-\u2013\u2212\ufe63\uff0d]/g, "-").replace(/[^\S\t\r\n ]|[\u200b\u2060]/g, " ");
}

/**
 * Drops the line breaks that end nothing: those before `{`, and those inside brackets that are closed.
 * An unclosed bracket keeps them, so that its error stays on its line.
 */
function joinLines(tokens: readonly IToken[]): IToken[] {
  const kept: (IToken | undefined)[] = [];
  const breaks: number[] = [];
  /** For each open bracket, how many breaks came before it. */
  const opened: number[] = [];
  for (const token of tokens) {
    const type = token.tokenType;
    if (type === t.Newline) breaks.push(kept.length);
    else if (type === t.OpenBracket || type === t.OpenParen) opened.push(breaks.length);
    else if (type === t.CloseBracket || type === t.CloseParen) {
      for (const index of breaks.splice(opened.pop() ?? breaks.length)) kept[index] = undefined;
    } else if (type === t.OpenBrace || type === t.CloseBrace || type === t.Equals) {
      opened.length = breaks.length = 0;
      while (type === t.OpenBrace && kept.at(-1)?.tokenType === t.Newline) kept.pop();
    }
    kept.push(token);
  }
  return kept.filter((token) => token !== undefined);
}

export function tokenize(text: string): { tokens: IToken[]; comments: IToken[] } {
  const { tokens, groups } = lexer.tokenize(normalize(text));
  return { tokens: joinLines(tokens), comments: groups.comments };
}
