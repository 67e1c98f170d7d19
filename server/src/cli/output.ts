import type { RunStatus } from "../protocol/events";
import { RESULT_FORMAT, type RunResult } from "../protocol/result";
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

/** For a fault that has no place in a workflow. */
export function reportFault({ problem: { code, message }, invalid }: Fault, json = false): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), EXIT_STATUS[invalid ? "invalid" : "failed"]);
  if (!json) return void process.stderr.write(`${paint(process.stderr, "red", "error")}: ${printable(message)}\n`);
  const diagnostic = { severity: "error", code, message, line: 1, column: 1 } as const;
  printJson({ format: RESULT_FORMAT, diagnostics: [diagnostic], points: [] } satisfies RunResult);
}
