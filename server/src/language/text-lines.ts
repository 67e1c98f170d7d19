// Lines end in LF, CRLF or CR, as in the Language Server Protocol.
import type { Span } from "./workflow";

const isBreak = (character: string): boolean => character === "\n" || character === "\r";

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isBreak(text[offset - 1])) offset--;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isBreak(text[offset])) offset++;
  return offset;
}

const DEEPEST_INDENTATION = 80;

/** The indentation of the line that holds an offset. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return /^[ \t]*/.exec(text.slice(start, start + DEEPEST_INDENTATION))?.[0] ?? "";
}

export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function isOneLine(text: string, { start, end }: Span): boolean {
  return lineEnd(text, start) >= end;
}

/** Gives lines and columns from 1. A byte-order mark takes no column. */
export function positionFinder(text: string): (offset: number) => { line: number; column: number } {
  const starts = [text.startsWith("\ufeff") ? 1 : 0];
  for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: Math.max(0, offset - starts[low]) + 1 };
  };
}
