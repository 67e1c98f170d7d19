import type { RunStatus } from "../protocol/events";
import { type PointResult, RESULT_FORMAT, type RunResult } from "../protocol/result";
import type { Fault } from "../runner/faults";

export const EXIT_STATUS: Readonly<Record<RunStatus, number>> = { done: 0, failed: 1, invalid: 2, cancelled: 130 };

const COLOURS = { bold: 1, dim: 2, red: 31, yellow: 33 } as const;

export function paint(stream: NodeJS.WriteStream, colour: keyof typeof COLOURS, text: string): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** The text that `printJson` would give, a point at a time. */
export function* resultJson(head: Omit<RunResult, "points">, points: Iterable<PointResult>): Generator<string> {
  yield `${JSON.stringify(head, undefined, 2).slice(0, -"\n}".length)},\n  "points": [`;
  let separator = "";
  for (const point of points) {
    yield `${separator}\n${JSON.stringify(point, undefined, 2)}`.replaceAll("\n", "\n    ");
    separator = ",";
  }
  yield `${separator && "\n  "}]\n}\n`;
}

/** Waits for a slow reader, so that the text does not pile up. */
export async function printParts(parts: Iterable<string>): Promise<void> {
  for (const part of parts) if (await new Promise((resolve) => process.stdout.write(part, resolve))) return;
}

/** For a fault that has no place in a workflow. */
export function reportFault({ problem: { code, message }, invalid }: Fault, json = false): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), EXIT_STATUS[invalid ? "invalid" : "failed"]);
  if (!json) return void process.stderr.write(`${paint(process.stderr, "red", "error")}: ${printable(message)}\n`);
  const diagnostic = { severity: "error", code, message, line: 1, column: 1 } as const;
  printJson({ format: RESULT_FORMAT, diagnostics: [diagnostic], points: [] } satisfies RunResult);
}
