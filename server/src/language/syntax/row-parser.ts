// The grammar of rows: a label, then coordinates that spaces separate.
import { error, joinSpans, replacement } from "../fault";
import { quoted } from "../wording";
import type { Span } from "../workflow";
import { ExpressionParser } from "./expression-parser";
import * as t from "./tokens";
import type { Expression, RowNode, Word } from "./tree";

export class RowParser extends ExpressionParser {
  protected readonly row = this.RULE("row", (): RowNode => {
    const start = t.spanOf(this.CONSUME(t.Any));
    // A label is whatever touches its first token: `C1`, `8`, `Gh(H)`, `@H`.
    this.MANY({
      GATE: () => this.touchesLast() && !this.atLineEnd() && !this.at(t.Comma, t.OpenBrace),
      DEF: () => this.CONSUME1(t.Any),
    });
    const label = this.ACTION((): Word => {
      const span = this.since(start);
      return { span, text: this.source.slice(span.start, span.end) };
    });
    this.OPTION(() => this.CONSUME(t.Comma));
    const values: Expression[] = [];
    this.MANY1({
      GATE: () => !this.atLineEnd(),
      DEF: () => {
        values.push(this.SUBRULE(this.coordinate));
        this.OPTION1(() => {
          const comma = t.spanOf(this.CONSUME1(t.Comma));
          this.ACTION(() => this.refuseDecimalComma(label, comma));
        });
      },
    });
    return { span: this.since(start), label, values };
  });

  /** Reads an operation without its parentheses too, to say that they are needed. */
  private readonly coordinate = this.RULE("coordinate", (): Expression => {
    const first = this.SUBRULE(this.term);
    let isOperation = false;
    this.MANY({
      GATE: () => this.continuesCoordinate(),
      DEF: () => {
        this.CONSUME(t.Any);
        this.SUBRULE1(this.term);
        isOperation = true;
      },
    });
    return this.ACTION(() => {
      if (isOperation) return this.refuseOperation(this.since(first.span));
      if (this.touchesLast() && this.at(t.Name, t.NumberLiteral, t.OpenParen))
        this.expected("a space between coordinates");
      return first;
    });
  });

  private readonly term = this.RULE("term", (): Expression => {
    const sign = this.OPTION(() => this.CONSUME(t.Additive));
    const operand = this.SUBRULE(this.primary);
    return this.RECORDING_PHASE ? operand : this.withSign(sign, operand);
  });

  private continuesCoordinate(): boolean {
    if (!this.at(t.Additive)) return this.at(t.Multiplicative, t.Caret);
    const [last, sign, following] = [this.LA(0), this.LA(1), this.LA(2)];
    if (following.startOffset !== t.endOf(sign)) return true;
    // Fixed-width output runs columns together, with equal decimals: `-10.250000-11.500000`.
    const decimals = [last, following].map((token) => /\.(\d{3,})$/.exec(token.image)?.[1].length);
    return this.touchesLast() && !(sign.image === "-" && decimals[0] !== undefined && decimals[0] === decimals[1]);
  }

  private refuseOperation(span: Span): Expression {
    const text = this.source.slice(span.start, span.end);
    const message = `In a row, a calculation needs parentheses: write ${quoted(`(${text})`)}.`;
    this.faults.push(error("missing-parentheses", span, message, replacement("Add parentheses", span, `(${text})`)));
    return { kind: "invalid", span };
  }

  /** One error for each row, whose fix mends all its commas. */
  private refuseDecimalComma(label: Word, comma: Span): void {
    // `0,74` has a decimal comma; in `0,0,0.74` and `0, 74` commas separate.
    const before = this.source.slice(Math.max(label.span.end, comma.start - 20), comma.start);
    const after = this.source.slice(comma.end, comma.end + 40);
    if (!/\s\W?\d+$/.test(before) || !/^\d+(?:[eEdD]\W?\d+)?,?(?:[\s;}#]|$)/.test(after)) return;
    const edit = { span: comma, text: "." };
    const last = this.faults.at(-1);
    const earlier =
      last?.code === "decimal-comma" && last.span.start > label.span.start ? this.faults.pop() : undefined;
    const fix = { title: "Use decimal points", edits: [...(earlier?.fixes[0].edits.slice(-20) ?? []), edit] };
    const message = "Write decimals with a point, and separate coordinates with spaces.";
    this.faults.push(error("decimal-comma", joinSpans(earlier?.span ?? comma, comma), message, fix));
  }
}
