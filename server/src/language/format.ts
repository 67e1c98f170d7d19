// The formatter. It keeps the lines and comments as they are, and settles the spaces: indentation, gaps and columns.
import type { IToken } from "chevrotain";
import { walkAll } from "./check/variables";
import { stageNodes } from "./edits/stage-edits";
import { parse, type Syntax } from "./syntax/parse";
import * as t from "./syntax/tokens";
import type { RowBlock, RowNode } from "./syntax/tree";
import { lineBreakOf, positionFinder } from "./text-lines";

const INDENT = "  ";
const COLUMN_GAP = "  ";
/** Padding every row to one freak cell, or indenting without end, would only blow the file up. */
const WIDEST_COLUMN = 40;
const DEEPEST_INDENT = 12;

/** The offsets of the tokens that no space may follow, or precede, though their kinds would have one. */
function findJoints(syntax: Syntax): { after: Set<number>; before: Set<number> } {
  const [after, before] = [new Set<number>(), new Set<number>()];
  const { tokens } = syntax;
  const operators = new Set<number>();
  const callees = new Set<number>();
  const operandEnds = new Set<number>();
  walkAll(syntax.statements, (node) => {
    if (node.kind === "call") callees.add(node.name.span.start);
    if (node.kind !== "operation") return;
    for (const operand of [node.first, ...node.rest.slice(0, -1).map((each) => each.operand)])
      operandEnds.add(operand.span.end);
  });
  const heads = stageNodes(syntax).flatMap(({ head }) => (head?.kind === "text" ? [head.span] : []));
  for (const [i, token] of tokens.entries()) {
    if (i > 0 && operandEnds.has(t.endOf(tokens[i - 1]))) operators.add(token.startOffset);
    const isSign = t.is(token, t.Additive) && !operators.has(token.startOffset);
    if (isSign || callees.has(token.startOffset) || t.is(token, t.OpenParen, t.OpenBracket, t.Caret))
      after.add(token.startOffset);
    if (t.is(token, t.CloseParen, t.CloseBracket, t.Comma, t.Semicolon, t.Caret)) before.add(token.startOffset);
  }
  let next = 0;
  for (const { start, end } of heads) {
    for (; next < tokens.length && tokens[next].startOffset < end; next++) {
      if (tokens[next].startOffset > start) before.add(tokens[next].startOffset);
    }
  }
  return { after, before };
}

/** Lines up each column on its decimal points. */
function alignColumns(table: readonly string[][]): string[] {
  const split = (cell: string, column: number): [string, string] => {
    const point = column === 0 ? 0 : (/^[-+]?\d+|^[-+]?(?=\.)|^[-+]?./.exec(cell)?.[0].length ?? 0);
    return [cell.slice(0, point), cell.slice(point)];
  };
  const rows = table.map((cells) => cells.map(split));
  const widths: [number, number][] = [];
  for (const row of rows) {
    for (const [column, [left, right]] of row.entries()) {
      const [a, b] = widths[column] ?? [0, 0];
      widths[column] =
        left.length + right.length > WIDEST_COLUMN ? [a, b] : [Math.max(a, left.length), Math.max(b, right.length)];
    }
  }
  return rows.map((row) =>
    row.map(([left, right], i) => left.padStart(widths[i][0]) + right.padEnd(widths[i][1])).join(COLUMN_GAP),
  );
}

class Formatter {
  private readonly joints: ReturnType<typeof findJoints>;
  private readonly lineOf: (offset: number) => number;
  private readonly indexAt = new Map<number, number>();

  constructor(private readonly syntax: Syntax) {
    this.joints = findJoints(syntax);
    const positionOf = positionFinder(syntax.text);
    this.lineOf = (offset) => positionOf(offset).line;
    syntax.tokens.forEach((token, i) => this.indexAt.set(token.startOffset, i));
  }

  lines(): string[] {
    const lines: string[] = [];
    /** For each open bracket, the indentation of the line on which it opened. */
    const open: number[] = [];
    let previous = 0;
    for (const [line, pieces] of this.piecesByLine()) {
      const startsClosing = t.is(pieces[0], t.CloseBrace, t.CloseBracket, t.CloseParen);
      const level = Math.min(DEEPEST_INDENT, (open.at(-1) ?? -1) + (startsClosing ? 0 : 1));
      if (line > previous + 1 && lines.length > 0 && !startsClosing && !lines.at(-1)?.endsWith("{")) lines.push("");
      lines.push(INDENT.repeat(Math.max(0, level)) + this.join(pieces).trimEnd());
      for (const piece of pieces) {
        if (t.is(piece, t.OpenBrace, t.OpenBracket, t.OpenParen)) open.push(level);
        else if (t.is(piece, t.CloseBrace, t.CloseBracket, t.CloseParen)) open.pop();
      }
      previous = line;
    }
    return lines;
  }

  /** Tokens and comments, with each row made one piece. */
  private piecesByLine(): Map<number, IToken[]> {
    const { tokens, comments, statements } = this.syntax;
    const rows = new Map<number, { end: number; image: string }>();
    walkAll(statements, (node) => node.kind === "rows" && this.formatRows(node, rows));
    const pieces: IToken[] = [];
    let skipUntil = 0;
    for (const token of tokens) {
      const row = rows.get(token.startOffset);
      if (token.startOffset < skipUntil || token.tokenType === t.Newline) continue;
      pieces.push(
        row ? { ...token, tokenType: t.BareName, tokenTypeIdx: t.BareName.tokenTypeIdx ?? 0, image: row.image } : token,
      );
      skipUntil = row?.end ?? 0;
    }
    const lines = new Map<number, IToken[]>();
    for (const piece of [...pieces, ...comments].sort((a, b) => a.startOffset - b.startOffset)) {
      const line = this.lineOf(piece.startOffset);
      if (!lines.get(line)?.push(piece)) lines.set(line, [piece]);
    }
    return lines;
  }

  /** Rows that have a line to themselves are aligned. */
  private formatRows({ rows, span }: RowBlock, formatted: Map<number, { end: number; image: string }>): void {
    const cellsOf = ({ label, values }: RowNode): string[] => [
      label.text,
      ...values.map((value) => this.join(this.tokensIn(value.span))),
    ];
    const lineOf = (i: number): number => this.lineOf(i < 0 ? span.start : (rows.at(i)?.span.start ?? span.end));
    const alone = rows.filter(
      (_, i) => lineOf(i - 1) < lineOf(i) && (i === rows.length - 1 || lineOf(i) < lineOf(i + 1)),
    );
    const aligned = new Map(alignColumns(alone.map(cellsOf)).map((image, i) => [alone[i], image]));
    for (const row of rows) {
      const image = aligned.get(row) ?? cellsOf(row).join(" ");
      const isBeforeComment = /^[ \t]*#/.test(this.syntax.text.slice(row.span.end, row.span.end + 200));
      formatted.set(row.span.start, { end: row.span.end, image: isBeforeComment ? image : image.trimEnd() });
      this.joints.after.delete(row.span.start);
      this.joints.before.delete(row.span.start);
    }
  }

  private tokensIn({ start, end }: RowNode["span"]): IToken[] {
    const { tokens } = this.syntax;
    const first = this.indexAt.get(start) ?? tokens.length;
    let last = first;
    while (last < tokens.length && tokens[last].startOffset < end) last++;
    return tokens.slice(first, last);
  }

  private join(pieces: readonly IToken[]): string {
    const gap = (left: IToken, right: IToken): string => {
      if (right.tokenType === t.Comment) return "  ";
      if (left.tokenType === t.OpenBrace && right.tokenType === t.CloseBrace) return "";
      return this.joints.after.has(left.startOffset) || this.joints.before.has(right.startOffset) ? "" : " ";
    };
    return pieces.map((piece, i) => (i === 0 ? "" : gap(pieces[i - 1], piece)) + this.spelling(piece)).join("");
  }

  /** Signs, spaces and quotes become plain; comments and the insides of quotes stay as written. */
  private spelling(token: IToken): string {
    if (token.tokenType !== t.Text && token.tokenType !== t.Comment) return token.image;
    const written = this.syntax.text.slice(token.startOffset, t.endOf(token));
    const inside = written.slice(1, -1);
    return token.tokenType === t.Comment || inside.includes('"') ? written : `"${inside}"`;
  }
}

/** Undefined if the text has a syntax error. Line ends and a byte-order mark are kept. */
export function formatWorkflow(text: string): string | undefined {
  const syntax = parse(text);
  if (syntax.faults.length > 0 || stageNodes(syntax).some(({ head }) => head?.kind === "invalid")) return undefined;
  const lineBreak = lineBreakOf(text);
  const lines = new Formatter(syntax).lines();
  return (text.startsWith("\ufeff") ? "\ufeff" : "") + lines.map((line) => line + lineBreak).join("");
}
