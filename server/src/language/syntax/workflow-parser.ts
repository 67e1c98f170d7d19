// The grammar of statements and blocks. After an error it moves on to the next row, setting or statement.
import { EOF, type IToken } from "chevrotain";
import { error, type Fault, replacement, spanAt } from "../fault";
import { isStageKeyword } from "../reserved";
import { indentationAt, isOneLine } from "../text-lines";
import type { Span } from "../workflow";
import { wordOf } from "./expression-parser";
import { RowParser } from "./row-parser";
import * as t from "./tokens";
import type { Body, Braces, Definition, Expression, RangeNode, RowBlock, RowNode } from "./tree";
import type { SettingNode, StageNode, Statement, Word } from "./tree";

export class WorkflowParser extends RowParser {
  /** How many `}` the file lacks. While it lacks any, a line that cannot belong to a block ends that block. */
  private missingBraces = 0;

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  read(source: string, tokens: IToken[]): { statements: Statement[]; faults: Fault[] } {
    const count = (type: unknown): number => tokens.filter((token) => token.tokenType === type).length;
    [this.source, this.faults, this.input] = [source, [], tokens];
    this.missingBraces = count(t.OpenBrace) - count(t.CloseBrace);
    return { statements: this.workflow(), faults: this.faults };
  }

  private readonly workflow = this.RULE("workflow", (): Statement[] => {
    const statements: Statement[] = [];
    this.MANY(() => {
      this.OR([
        { ALT: () => this.CONSUME(t.Terminator) },
        { GATE: () => this.atRow(), ALT: () => this.SUBRULE(this.misplacedRows, { ARGS: [true] }) },
        { ALT: () => statements.push(this.SUBRULE(this.definition)) },
        {
          GATE: () => this.atSetting(),
          ALT: () => statements.push({ ...this.SUBRULE(this.setting), kind: "stray" }),
        },
        { ALT: () => statements.push(this.SUBRULE(this.stage)) },
        { ALT: () => this.SUBRULE(this.rubbish, { ARGS: ["a stage, 'let' or 'scan'"] }) },
      ]);
    });
    return statements;
  });

  private readonly definition = this.RULE("definition", (): Definition => {
    const token = this.LA(1);
    this.OR([{ ALT: () => this.CONSUME(t.Let) }, { ALT: () => this.CONSUME(t.Scan) }]);
    const keyword = wordOf(token);
    let name: Word = { text: "", span: spanAt(keyword.span.end) };
    const value = this.valueOrInvalid(false, (): Expression | RangeNode => {
      name = wordOf(this.CONSUME(t.Name));
      this.CONSUME(t.Equals);
      const from = this.SUBRULE(this.expression);
      const range = this.OPTION({
        GATE: () => t.is(token, t.Scan),
        DEF: (): RangeNode => {
          this.CONSUME(t.To);
          const to = this.SUBRULE1(this.expression);
          this.CONSUME(t.Step);
          const step = this.SUBRULE2(this.expression);
          return { kind: "range", span: this.since(from.span), from, to, step };
        },
      });
      return range ?? from;
    });
    const parts = { span: this.since(keyword.span), keyword, name };
    return value.kind === "range" || token.tokenType === t.Scan
      ? { kind: "scan", ...parts, value }
      : { kind: "let", ...parts, value };
  });

  private readonly stage = this.RULE("stage", (): StageNode => {
    const keyword = wordOf(this.CONSUME(t.Name));
    const head = this.OPTION({ GATE: () => !this.atStatement(), DEF: () => this.SUBRULE(this.head) });
    this.ACTION(() => {
      if (this.atLineEnd() || this.at(t.OpenBrace) || this.atStatement()) return;
      if (isStageKeyword(keyword.text)) this.expected("settings in braces, or a new line");
      while (!this.atLineEnd() && !this.at(t.OpenBrace)) this.SKIP_TOKEN();
    });
    const body = this.OPTION1(() => this.SUBRULE(this.body));
    return { kind: "stage", span: this.since(keyword.span), keyword, head, body };
  });

  private readonly head = this.RULE("head", (): Expression => {
    const start = this.next();
    const bare = (): Expression => {
      // `jordan-wigner` is one word, so that it can be called a misspelling.
      while (!this.RECORDING_PHASE && this.touchesLast() && this.at(t.Name, t.Additive)) this.SKIP_TOKEN();
      const span = this.since(start);
      return { kind: "text", span, value: this.source.slice(span.start, span.end) };
    };
    const head = this.recovering(
      () =>
        this.OR<Expression>([
          { ALT: () => ({ kind: "text", value: this.CONSUME(t.BareName).image, span: start }) },
          { ALT: () => this.CONSUME(t.Name) && bare() },
          { ALT: () => this.SUBRULE(this.text) },
          { ALT: () => this.SUBRULE(this.group) },
        ]),
      () => {
        while (!this.atLineEnd() && !this.at(t.OpenBrace)) this.SKIP_TOKEN();
      },
    );
    return head ?? { kind: "invalid", span: this.since(start) };
  });

  private readonly body = this.RULE("body", (): Body => {
    const open = t.spanOf(this.CONSUME(t.OpenBrace));
    const settings: SettingNode[] = [];
    this.MANY({
      GATE: () => !this.at(t.CloseBrace) && !(this.missingBraces > 0 && this.beforeLine((at) => this.atStatement(at))),
      DEF: () => {
        this.OR([
          { ALT: () => this.CONSUME(t.Terminator) },
          { ALT: () => this.CONSUME(t.Comma) },
          { GATE: () => this.atRow(), ALT: () => this.SUBRULE(this.misplacedRows, { ARGS: [false] }) },
          { ALT: () => settings.push(this.SUBRULE(this.setting)) },
          { ALT: () => this.SUBRULE(this.rubbish, { ARGS: ["a setting"] }) },
        ]);
      },
    });
    return { settings, ...this.closeBrace(open) };
  });

  private readonly setting = this.RULE("setting", (): SettingNode => {
    const name = wordOf(this.CONSUME(t.Name));
    const rows = this.OPTION(() => this.SUBRULE(this.rowBlock));
    const value =
      rows && !this.RECORDING_PHASE
        ? rows
        : this.valueOrInvalid(true, () => {
            this.CONSUME(t.Equals);
            return this.SUBRULE(this.expression);
          });
    return { span: this.since(name.span), name, value };
  });

  private readonly rowBlock = this.RULE("rowBlock", (): RowBlock => {
    const open = t.spanOf(this.CONSUME(t.OpenBrace));
    const rows: RowNode[] = [];
    const atOuterLine = (ahead: number): boolean => this.atStatement(ahead) || this.atSetting(ahead);
    this.MANY({
      GATE: () => !this.at(t.CloseBrace) && !(this.missingBraces > 0 && this.beforeLine(atOuterLine)),
      DEF: () => {
        this.OR([{ ALT: () => this.CONSUME(t.Terminator) }, { ALT: () => rows.push(this.rowOrInvalid()) }]);
      },
    });
    return { kind: "rows", rows, ...this.closeBrace(open) };
  });

  /** Coordinates pasted outside `atoms { }`: one error, whose fix wraps them. */
  private readonly misplacedRows = this.RULE("misplacedRows", (outsideMolecule: boolean): void => {
    const start = this.next();
    this.rowOrInvalid();
    this.ACTION(() => {
      while (this.at(t.Terminator) && this.atRow(2)) {
        this.SKIP_TOKEN();
        this.skipLine(false);
      }
      const span = this.since(start);
      const indent = indentationAt(this.source, span.start);
      const wrap = (name: string, lines: string[]): string[] => [`${name} {`, ...lines.map((line) => `  ${line}`), "}"];
      const atoms = wrap("atoms", this.source.slice(span.start, span.end).split(/(?:\r\n?|\n)[ \t]*/));
      const text = (outsideMolecule ? wrap("molecule", atoms) : atoms).join(`\n${indent}`);
      const place = outsideMolecule ? "molecule { atoms { … } }" : "atoms { … }";
      const fix = replacement(`Put them in ${place}`, span, text);
      this.faults.push(error("misplaced-rows", span, `Coordinates belong in ${place}.`, fix));
    });
  });

  private readonly rubbish = this.RULE("rubbish", (expected: string): void => {
    this.ACTION(() => this.expected(expected));
    const first = this.CONSUME(t.Any);
    this.ACTION(() => this.skipLine(false, first.tokenType === t.OpenBrace ? 1 : 0));
  });

  private rowOrInvalid(): RowNode {
    if (this.RECORDING_PHASE) return this.SUBRULE(this.row);
    const label = wordOf(this.LA(1));
    this.inRow = true;
    const parse = (): RowNode | undefined => {
      const row = this.SUBRULE(this.row);
      if (this.atLineEnd()) return row;
      if (!this.at(t.Equals)) this.expected("a coordinate");
      else this.faults.push(error("syntax", row.span, "Only rows stand here. Move this setting out of these braces."));
      this.skipLine(false);
    };
    const row = this.recovering(parse, () => this.skipLine(false));
    this.inRow = false;
    return row ?? { span: this.since(label.span), label, values: [{ kind: "invalid", span: label.span }] };
  }

  /** A value up to the end of its setting or statement. */
  private valueOrInvalid<Value>(isSetting: boolean, parse: () => Value): Value | Expression {
    if (this.RECORDING_PHASE) return parse();
    const start = this.at(t.Equals) && !t.is(this.LA(2), t.Terminator, t.CloseBrace, EOF) ? this.LA(2) : undefined;
    const skip = (): void => this.skipLine(isSetting);
    const value = this.recovering(parse, skip);
    if (value !== undefined) {
      if (this.atLineEnd() || (isSetting ? this.at(t.Comma) : this.atStatement())) return value;
      if (isSetting && this.atSetting()) {
        const fix = replacement("Add a comma", spanAt(t.endOf(this.LA(0))), ",");
        this.faults.push(error("syntax", this.next(), "Separate settings with a comma or a new line.", fix));
        return value;
      }
      this.expected(isSetting ? "',' or a new line" : "a new line");
      skip();
    }
    return { kind: "invalid", span: this.since(start ? t.spanOf(start) : spanAt(t.endOf(this.LA(0)))) };
  }

  private closeBrace(open: Span): Braces {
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
  private skipLine(stopAtSetting: boolean, openBraces = 0): void {
    for (let depth = openBraces; !this.at(EOF); this.SKIP_TOKEN()) {
      if (depth === 0 && (this.atLineEnd() || (stopAtSetting && this.at(t.Comma) && this.atSetting(2)))) return;
      if (this.at(t.OpenBrace)) depth++;
      else if (this.at(t.CloseBrace)) depth--;
    }
  }

  /** Whether only line breaks stand before the end of the file, or before a line that passes the test. */
  private beforeLine(test: (ahead: number) => boolean): boolean {
    if (!this.at(t.Newline) || t.is(this.LA(0), t.Newline)) return false;
    let ahead = 2;
    while (t.is(this.LA(ahead), t.Newline)) ahead++;
    return t.is(this.LA(ahead), EOF) || test(ahead);
  }

  private atStatement(ahead = 1): boolean {
    const token = this.LA(ahead);
    return t.is(token, t.Name) && !this.atSetting(ahead) && (t.is(token, t.Let, t.Scan) || isStageKeyword(token.image));
  }

  private atSetting(ahead = 1): boolean {
    return t.is(this.LA(ahead), t.Name) && t.is(this.LA(ahead + 1), t.Equals);
  }

  /** A short label and three numbers. */
  private atRow(ahead = 1): boolean {
    if (!t.is(this.LA(ahead), t.Name, t.NumberLiteral) || this.LA(ahead).image.length > 4) return false;
    for (let column = 0; column < 3; column++) {
      if (t.is(this.LA(++ahead), t.Additive)) ahead++;
      if (!t.is(this.LA(ahead), t.NumberLiteral)) return false;
    }
    return true;
  }
}
