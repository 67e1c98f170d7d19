import type { IToken } from "chevrotain";
import { formatCount } from "../../support/quantities";
import { error, type Fault, spanAt } from "../fault";
import { MAX_CHARACTERS } from "../limits";
import { tokenize } from "./lexer";
import type { Statement } from "./tree";
import { WorkflowParser } from "./workflow-parser";

export interface Syntax {
  readonly text: string;
  readonly statements: readonly Statement[];
  /** Without comments, and without the line breaks that end nothing. */
  readonly tokens: readonly IToken[];
  readonly comments: readonly IToken[];
  readonly faults: readonly Fault[];
}

const parser = new WorkflowParser();

export function parse(text: string): Syntax {
  if (text.length > MAX_CHARACTERS) {
    const message =
      `This workflow has ${formatCount(text.length)} characters, and the limit is ${formatCount(MAX_CHARACTERS)}. ` +
      "Keep a large geometry in a file of its own.";
    return { text, statements: [], tokens: [], comments: [], faults: [error("past-limit", spanAt(0), message)] };
  }
  const { tokens, comments } = tokenize(text);
  return { text, tokens, comments, ...parser.read(text, tokens) };
}
