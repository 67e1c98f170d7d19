// The grammar of statements and settings. After an error it moves on to the next row, setting or statement.
import { EOF, type IToken } from "chevrotain";
import { error, type Fault, replacement, spanAt } from "../fault";
import { isStageKeyword } from "../wording";
import { normalize } from "./lexer";
import { wordOf } from "./recovering-parser";
import { RowParser } from "./row-parser";
import * as t from "./tokens";
import type { Body, Definition, Expression, RangeNode, SettingNode, StageNode, Statement, Word } from "./tree";

export class WorkflowParser extends RowParser {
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
        { GATE: () => this.atPastedRows(), ALT: () => this.SUBRULE(this.misplacedRows, { ARGS: [true] }) },
        { ALT: () => statements.push(this.SUBRULE(this.definition)) },
        {
          GATE: () =>
            this.atSetting() || (/^(?:atoms|zmatrix)$/i.test(this.LA(1).image) && t.is(this.LA(2), t.OpenBrace)),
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
    const value = this.valueOrInvalid(token.tokenType === t.Scan ? "scan" : "let", (): Expression | RangeNode => {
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
    let head = this.OPTION({ GATE: () => !this.atStatement(), DEF: () => this.SUBRULE(this.head) });
    this.ACTION(() => {
      if (this.atLineEnd() || this.at(t.OpenBrace) || this.atStatement()) return;
      const start = head?.span ?? this.next();
      // An unknown stage gets its one error when it is checked.
      if (isStageKeyword(keyword.text)) this.expected("settings in braces, or a new line");
      while (!this.atLineEnd() && !this.at(t.OpenBrace)) this.SKIP_TOKEN();
      head = { kind: "invalid", span: this.since(start) };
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
      return { kind: "text", span, value: normalize(this.source.slice(span.start, span.end)) };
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
      GATE: () => !this.at(t.CloseBrace) && !this.atMissingBrace((ahead) => this.atStatement(ahead)),
      DEF: () => {
        this.OR([
          { ALT: () => this.CONSUME(t.Terminator) },
          { ALT: () => this.CONSUME(t.Comma) },
          { GATE: () => this.atPastedRows(), ALT: () => this.SUBRULE(this.misplacedRows, { ARGS: [false] }) },
          { ALT: () => settings.push(this.SUBRULE(this.setting)) },
          { ALT: () => this.SUBRULE(this.rubbish, { ARGS: ["a setting"] }) },
        ]);
      },
    });
    return { settings, ...this.closeBrace(open) };
  });

  private readonly setting = this.RULE("setting", (): SettingNode => {
    const name = wordOf(this.CONSUME(t.Name));
    const rows = this.OPTION({
      GATE: () => this.at(t.OpenBrace) || t.is(this.LA(2), t.OpenBrace),
      DEF: () => {
        this.OPTION1(() => this.CONSUME(t.Equals));
        return this.SUBRULE(this.rowBlock, { ARGS: [name.text] });
      },
    });
    const assigned = (): Expression => {
      if (this.RECORDING_PHASE || !this.forgiveMissingEquals(name)) this.CONSUME1(t.Equals);
      return this.SUBRULE(this.expression);
    };
    const value = rows && !this.RECORDING_PHASE ? rows : this.valueOrInvalid("setting", assigned);
    return { span: this.since(name.span), name, value };
  });

  private readonly rubbish = this.RULE("rubbish", (expected: string): void => {
    this.ACTION(() => this.expected(expected));
    const first = this.CONSUME(t.Any);
    this.ACTION(() => this.skipLine(false, first.tokenType === t.OpenBrace ? 1 : 0));
  });

  /** `charge 1` and `charge: 1` are reported with their fix, and then read as `charge = 1`. */
  private forgiveMissingEquals(name: Word): boolean {
    const hasColon = this.LA(1).image === ":";
    const value = this.LA(hasColon ? 2 : 1);
    if (!t.is(value, t.NumberLiteral, t.Additive, t.Name, t.Text, t.OpenBracket) || this.atSetting()) return false;
    if (
      !hasColon &&
      (this.touchesLast() ||
        (!t.is(value, t.Additive, t.OpenBracket) && !t.is(this.LA(2), t.Terminator, t.Comma, t.CloseBrace)))
    )
      return false;
    this.expected("'='", replacement("Write '='", { start: name.span.end, end: value.startOffset }, " = "));
    if (hasColon) this.SKIP_TOKEN();
    return true;
  }

  /** A value up to the end of its setting or statement. */
  private valueOrInvalid<Value>(kind: "let" | "scan" | "setting", parse: () => Value): Value | Expression {
    const isSetting = kind === "setting";
    if (this.RECORDING_PHASE) return parse();
    const start = this.at(t.Equals) && !t.is(this.LA(2), t.Terminator, t.CloseBrace, EOF) ? this.LA(2) : undefined;
    const follows =
      kind === "scan"
        ? "a list, or a range such as '0.5 to 2.5 step 0.1'"
        : kind === "let"
          ? "a new line"
          : "',' or a new line";
    const skip = (): void => this.skipLine(isSetting);
    const value = this.recovering(parse, skip);
    if (value !== undefined) {
      if (this.atLineEnd() || (isSetting ? this.at(t.Comma) : this.atStatement())) return value;
      if (isSetting && this.atSetting()) {
        const fix = replacement("Add a comma", spanAt(t.endOf(this.LA(0))), ",");
        this.faults.push(error("syntax", this.next(), "Separate settings with a comma or a new line.", fix));
        return value;
      }
      this.expected(follows);
      skip();
    }
    return { kind: "invalid", span: this.since(start ? t.spanOf(start) : spanAt(t.endOf(this.LA(0)))) };
  }
}
