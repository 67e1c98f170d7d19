// A result as one table, with a row for each scan point.
import type { PointResult } from "./result";

type Cell = number | string | boolean;

function addCells(row: Map<string, Cell>, name: string, value: unknown): void {
  if (value === undefined || value === null) return;
  if (typeof value !== "object") row.set(name, value as Cell);
  else for (const [key, inner] of Object.entries(value)) addCells(row, `${name}.${key}`, inner);
}

function rowOf({ variables, stages: _timings, ...sections }: PointResult): Map<string, Cell> {
  const row = new Map<string, Cell>(Object.entries(variables));
  for (const [name, section] of Object.entries(sections)) addCells(row, name, section);
  return row;
}

function csvField(cell: Cell = ""): string {
  if (typeof cell !== "string") return String(cell);
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The scan variables, then each field of the result JSON under its path: `scf.energy`. */
export function resultCsv(points: readonly PointResult[]): string {
  const rows = points.map(rowOf);
  const headings = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row.get(heading)))];
  return lines.map((cells) => `${cells.map((cell) => csvField(cell)).join(",")}\r\n`).join("");
}
