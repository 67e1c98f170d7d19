import { lineEnd, lineStart } from "../text-lines";
import type { Edit, Span } from "../workflow";

/** Removes a statement or setting with its separator, and its line if nothing else stands there. */
export function removeLine(text: string, span: Span): Edit {
  const [first, last] = [lineStart(text, span.start), lineEnd(text, span.end)];
  const [before, after] = [text.slice(first, span.start), text.slice(span.end, last)];
  const trailing = /^\s*[,;]?\s*/.exec(after)?.[0] ?? "";
  if (trailing === after && before.trim() === "") {
    return {
      span: { start: first, end: Math.min(text.length, last + (text.startsWith("\r\n", last) ? 2 : 1)) },
      text: "",
    };
  }
  const kept = before.trimEnd();
  if (/[,;]/.test(trailing) || !/[,;]$/.test(kept))
    return { span: { ...span, end: span.end + trailing.length }, text: "" };
  return { span: { start: first + kept.length - 1, end: span.end }, text: "" };
}
