// The grammar of rows: a label, then coordinates that spaces separate.
import { error, joinSpans, replacement } from "../fault";
import { indentationAt } from "../text-lines";
import { quoted } from "../wording";
import type { Span } from "../workflow";
import { ExpressionParser } from "./expression-parser";
import { normalize } from "./lexer";
import { wordOf } from "./recovering-parser";
import { slipAt } from "./slips";
import * as t from "./tokens";
import type { Expression, RowBlock, RowNode, Word } from "./tree";

/** In tokens. */
const LONGEST_TITLE = 200;

export class RowParser extends ExpressionParser {
  private readonly row = this.RULE("row", (): RowNode => {
    const start = t.spanOf(this.CONSUME(t.Any));
    // A label is whatever touches its first token: `C1`, `8`, `Gh(H)`, `@H`.
    this.MANY({
      GATE: () => this.touchesLast() && !this.atLineEnd() && !this.at(t.Comma, t.OpenBrace),
      DEF: () => this.CONSUME1(t.Any),
    });
    const label = this.ACTION((): Word => {
      const span = this.since(start);
      if (t.is(this.LA(0), t.OpenText)) this.faults.push(error("syntax", span, "A row holds no quotes."));
      return { span, text: normalize(this.source.slice(span.start, span.end)) };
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

  protected readonly rowBlock = this.RULE("rowBlock", (name: string): RowBlock => {
    const isCartesian = !this.RECORDING_PHASE && !/^zmatrix$/i.test(name);
    const open = t.spanOf(this.CONSUME(t.OpenBrace));
    const rows: RowNode[] = [];
    const atOuterLine = (ahead: number): boolean => this.atStatement(ahead) || this.atSetting(ahead);
    this.MANY({
      GATE: () => !this.at(t.CloseBrace) && !this.atMissingBrace(atOuterLine),
      DEF: () => {
        this.OR([
          { ALT: () => this.CONSUME(t.Terminator) },
          {
            GATE: () => isCartesian && rows.length === 0 && this.headerLength() > 0,
            ALT: () => this.SUBRULE(this.xyzHeader),
          },
          { ALT: () => rows.push(this.rowOrInvalid()) },
        ]);
      },
    });
    return { kind: "rows", rows, ...this.closeBrace(open) };
  });

  /** The count and the title of an XYZ file that was pasted whole. */
  private readonly xyzHeader = this.RULE("xyzHeader", (): void => {
    const start = this.next();
    const length = this.ACTION(() => this.headerLength());
    this.CONSUME(t.NumberLiteral);
    this.ACTION(() => {
      const comment = this.skipHeader(start, length);
      const fix = replacement("Keep only the rows", { start: start.start, end: this.next().start }, comment);
      const message = "Only the rows of an XYZ file belong here, without its count and title.";
      this.faults.push(error("misplaced-rows", start, message, fix));
    });
  });

  /** Coordinates pasted outside `atoms { }`: one error, whose fix wraps them. */
  protected readonly misplacedRows = this.RULE("misplacedRows", (outsideMolecule: boolean): void => {
    const start = this.next();
    const length = this.ACTION(() => this.headerLength());
    this.OR([{ ALT: () => this.CONSUME(t.Name) }, { ALT: () => this.CONSUME(t.NumberLiteral) }]);
    this.ACTION(() => {
      const comment = length > 0 ? this.skipHeader(start, length) : "";
      const firstRow = length > 0 ? this.next() : start;
      for (this.skipLine(false); this.at(t.Terminator) && this.atRow(2); this.skipLine(false)) this.SKIP_TOKEN();
      const span = this.since(start);
      const wrap = (name: string, lines: string[]): string[] => [`${name} {`, ...lines.map((line) => `  ${line}`), "}"];
      const atoms = wrap("atoms", this.source.slice(firstRow.start, span.end).split(/(?:\r\n?|\n)[ \t]*/));
      const text = (outsideMolecule ? wrap("molecule", atoms) : atoms).join(
        `\n${indentationAt(this.source, span.start)}`,
      );
      const place = outsideMolecule ? "molecule { atoms { … } }" : "atoms { … }";
      const fix = replacement(`Put them in ${place}`, span, comment + text);
      this.faults.push(error("misplaced-rows", span, `Coordinates belong in ${place}.`, fix));
    });
  });

  protected atPastedRows(): boolean {
    return this.atRow(1) || this.headerLength() > 0;
  }

  /** A short label and three numbers. */
  private atRow(ahead: number): boolean {
    if (!t.is(this.LA(ahead), t.Name, t.NumberLiteral) || this.LA(ahead).image.length > 4) return false;
    for (let column = 0; column < 3; column++) {
      if (t.is(this.LA(++ahead), t.Additive)) ahead++;
      if (!t.is(this.LA(ahead), t.NumberLiteral)) return false;
    }
    return true;
  }

  /** The tokens of an atom count and a title line that stand before a row, or 0. */
  private headerLength(): number {
    if (!this.at(t.NumberLiteral) || !t.is(this.LA(2), t.Newline)) return 0;
    if (this.atRow(3)) return 2;
    let length = 3;
    while (length < LONGEST_TITLE && !t.is(this.LA(length), t.Newline, t.OpenBrace, t.CloseBrace)) length++;
    return t.is(this.LA(length), t.Newline) && this.atRow(length + 1) ? length : 0;
  }

  /** Moves on from the count, which has been read. Gives the title as a comment line, or nothing. */
  private skipHeader(count: Span, length: number): string {
    for (let read = 1; read < length; read++) this.SKIP_TOKEN();
    const lines = this.source.slice(count.end, this.next().start).split(/[\r\n]+/);
    const indent = indentationAt(this.source, this.next().start);
    return lines.flatMap((line) => (line.trim() ? `# ${line.trim()}\n${indent}` : [])).join("");
  }

  private rowOrInvalid(): RowNode {
    if (this.RECORDING_PHASE) return this.SUBRULE(this.row);
    const label = wordOf(this.LA(1));
    this.inRow = true;
    const parse = (): RowNode | undefined => {
      const row = this.SUBRULE(this.row);
      // As `0 1` heads the atoms in other programs' input.
      const slip = row.values.length === 1 ? slipAt(this.source, row.span.start) : undefined;
      if (!slip && this.atLineEnd()) return row;
      if (slip) this.faults.push(slip);
      else if (!this.at(t.Equals)) this.expected("a coordinate");
      else this.faults.push(error("syntax", row.span, "Only rows stand here. Move this setting out of these braces."));
      this.skipLine(false);
    };
    const row = this.recovering(parse, () => this.skipLine(false));
    this.inRow = false;
    return row ?? { span: this.since(label.span), label, values: [{ kind: "invalid", span: label.span }] };
  }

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
