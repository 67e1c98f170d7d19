// Diagnostics as a compiler prints them: the place, the message, and the line with the fault underlined.
import type { Finding } from "../language/workflow";
import { paint, printable } from "./output";
import type { Source } from "./source";

/** Of a long line, so many characters show on each side of the fault's start. */
const MARGIN = 70;

function excerpt(lines: readonly string[], { line, column, span, severity }: Finding): string[] {
  const text = lines[line - 1];
  if (!text?.trim() || span.end === 0) return [];
  const from = Math.max(0, column - 1 - MARGIN);
  const shown = printable(text.slice(from, column - 1 + MARGIN));
  const indent = column - 1 - from;
  const carets = "^".repeat(Math.max(1, Math.min(span.end - span.start, shown.length - indent)));
  const underline = " ".repeat(indent) + paint(process.stderr, severity === "error" ? "red" : "yellow", carets);
  const gutter = (label: string): string => paint(process.stderr, "dim", `${label.padStart(5)} |`);
  return [`${gutter(String(line))} ${shown}`, `${gutter("")} ${underline}`];
}

export function printFindings({ name, text }: Pick<Source, "name" | "text">, findings: readonly Finding[]): void {
  const lines = text.split(/\r\n|\r|\n/);
  for (const finding of findings) {
    const { severity, code, message, line, column } = finding;
    const label = paint(process.stderr, severity === "error" ? "red" : "yellow", severity);
    const head = `${printable(name)}:${line}:${column}: ${label}: ${printable(message)} [${code}]`;
    process.stderr.write(`${[head, ...excerpt(lines, finding)].join("\n")}\n`);
  }
}
