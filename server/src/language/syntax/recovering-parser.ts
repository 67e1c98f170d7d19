// What all rules share: looking ahead, reporting an error once, and finding the place to go on from.
import {
  EmbeddedActionsParser,
  EOF,
  type IParserErrorMessageProvider,
  isRecognitionException,
  type IToken,
  type TokenType,
} from "chevrotain";
import { error, type Fault, replacement, spanAt } from "../fault";
import { MAX_FINDINGS, MAX_NESTING } from "../limits";
import { indentationAt, isOneLine } from "../text-lines";
import { isStageKeyword, quoted } from "../wording";
import type { QuickFix, Span } from "../workflow";
import { slipAt } from "./slips";
import * as t from "./tokens";
import type { Braces, Word } from "./tree";

const EXPECTED = new Map<TokenType, string>([
  [t.Name, "a name"],
  [t.Equals, "'='"],
  [t.CloseBracket, "',' or ']'"],
  [t.CloseParen, "')'"],
  [t.Step, "'step', as in '0.5 to 2.5 step 0.1'"],
]);

/** Each gives only what was expected; `expected` words the rest. */
const MESSAGES: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => EXPECTED.get(expected) ?? "something else",
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildEarlyExitMessage: () => "more",
  buildNotAllInputParsedMessage: () => "the end of the file",
};

export class NestedTooDeeply extends Error {}

export function wordOf(token: IToken): Word {
  return { text: token.image, span: t.spanOf(token) };
}

export class RecoveringParser extends EmbeddedActionsParser {
  protected source = "";
  protected faults: Fault[] = [];
  /** Of the expression being read. */
  protected depth = 0;
  /** How many `}` the file lacks. */
  protected missingBraces = 0;

  constructor() {
    super(t.VOCABULARY, { maxLookahead: 1, errorMessageProvider: MESSAGES, skipValidations: true });
  }

  protected at(...types: TokenType[]): boolean {
    return t.is(this.LA(1), ...types);
  }

  protected atLineEnd(): boolean {
    return this.at(t.Terminator, t.CloseBrace, EOF);
  }

  protected touchesLast(): boolean {
    return this.LA(1).startOffset === t.endOf(this.LA(0));
  }

  /** The span of the next token, or the end of the last where the line ends. */
  protected next(): Span {
    return this.RECORDING_PHASE || !this.at(t.Newline, EOF) ? t.spanOf(this.LA(1)) : spanAt(t.endOf(this.LA(0)) || 0);
  }

  /** From a start to the end of the last token read. */
  protected since(start: Span): Span {
    return this.RECORDING_PHASE ? start : { start: start.start, end: Math.max(start.start, t.endOf(this.LA(0))) };
  }

  protected expected(what: string, fix?: QuickFix): void {
    const ends = this.at(t.Newline, EOF);
    const found = ends ? "the line ends" : `found ${quoted(this.LA(1).image)}`;
    const span = ends ? t.spanOf(this.LA(0)) : this.next();
    const slip = ends || this.faults.length > MAX_FINDINGS ? undefined : slipAt(this.source, span.start);
    this.faults.push(slip ?? error("syntax", span, `Expected ${what}, but ${found}.`, fix));
  }

  /** Runs part of the grammar. If it fails, reports that once, calls `resynchronise`, and gives undefined. */
  protected recovering<Result>(parse: () => Result, resynchronise: () => void): Result | undefined {
    try {
      return parse();
    } catch (caught) {
      if (caught instanceof NestedTooDeeply) {
        const message = `This value is nested more than ${MAX_NESTING} deep. Name its parts with 'let'.`;
        this.faults.push(error("past-limit", this.next(), message));
      } else if (caught instanceof Error && isRecognitionException(caught)) this.expected(caught.message);
      else throw caught;
      this.depth = 0;
      resynchronise();
      return undefined;
    }
  }

  protected closeBrace(open: Span): Braces {
    const closed = this.OPTION9(() => this.CONSUME9(t.CloseBrace)) !== undefined;
    const span = this.since(open);
    if (closed || this.RECORDING_PHASE) return { span, closed };
    this.missingBraces--;
    const brace = isOneLine(this.source, span) ? " }" : `\n${indentationAt(this.source, open.start)}}`;
    const fix = replacement("Add the '}'", spanAt(span.end), brace);
    this.faults.push(error("unclosed-brace", open, "This '{' is never closed.", fix));
    return { span, closed };
  }

  /** Skips to the end of the line, or to a comma before another setting, passing over whole blocks. */
  protected skipLine(stopAtSetting: boolean, openBraces = 0): void {
    for (let depth = openBraces; !this.at(EOF); this.SKIP_TOKEN()) {
      if (depth === 0 && (this.atLineEnd() || (stopAtSetting && this.at(t.Comma) && this.atSetting(2)))) return;
      if (this.at(t.OpenBrace)) depth++;
      else if (this.at(t.CloseBrace)) depth--;
    }
  }

  /** Whether the file lacks a `}`, and ends here or goes on with a line that cannot belong to the open block. */
  protected atMissingBrace(isOuterLine: (ahead: number) => boolean): boolean {
    if (this.missingBraces <= 0 || !this.at(t.Newline) || t.is(this.LA(0), t.Newline)) return false;
    let ahead = 2;
    while (t.is(this.LA(ahead), t.Newline)) ahead++;
    return t.is(this.LA(ahead), EOF) || isOuterLine(ahead);
  }

  protected atStatement(ahead = 1): boolean {
    const token = this.LA(ahead);
    return t.is(token, t.Name) && !this.atSetting(ahead) && (t.is(token, t.Let, t.Scan) || isStageKeyword(token.image));
  }

  protected atSetting(ahead = 1): boolean {
    return t.is(this.LA(ahead), t.Name) && t.is(this.LA(ahead + 1), t.Equals);
  }
}
