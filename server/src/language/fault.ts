import type { StageName } from "../protocol/stage-names";
import type { Code } from "./codes";
import type { QuickFix, Span } from "./workflow";

/** A diagnostic before its line and column are known. */
export interface Fault {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  readonly fixes: readonly QuickFix[];
  readonly stage?: StageName;
}

export type Report = (fault: Fault) => void;

type OptionalFixes = (QuickFix | undefined)[];

export function error(code: Code, span: Span, message: string, ...fixes: OptionalFixes): Fault {
  return { severity: "error", code, message, span, fixes: fixes.filter((fix) => fix !== undefined) };
}

export function warning(code: Code, span: Span, message: string, ...fixes: OptionalFixes): Fault {
  return { ...error(code, span, message, ...fixes), severity: "warning" };
}

export function replacement(title: string, span: Span, text: string): QuickFix {
  return { title, edits: [{ span, text }] };
}

export function spanAt(offset: number): Span {
  return { start: offset, end: offset };
}

export function joinSpans(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** Both ends count, as they do for a cursor. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}
