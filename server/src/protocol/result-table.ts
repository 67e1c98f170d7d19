// A result as one table, with a row for each scan point.
import type { PointResult } from "./result";
import { csvText } from "./tables/csv";

type Cell = number | string | boolean;

function addCells(row: Map<string, Cell>, name: string, value: unknown): void {
  // Lists such as orbital energies and density matrices would bury the curve in columns.
  if (value === undefined || value === null || (Array.isArray(value) && !name.endsWith(".states"))) return;
  if (typeof value !== "object") row.set(name, value as Cell);
  else for (const [key, inner] of Object.entries(value)) addCells(row, `${name}.${key}`, inner);
}

export function resultRow({ variables, stages: _timings, ...sections }: PointResult): Map<string, Cell> {
  const row = new Map<string, Cell>(Object.entries(variables));
  for (const [name, section] of Object.entries(sections)) addCells(row, name, section);
  return row;
}

/** The scan variables, then each field of the result JSON under its path: `scf.energy`. Of lists, only states. */
export function* resultCsvLines(points: Iterable<PointResult>): Generator<string> {
  const headings = new Set<string>();
  for (const point of points) for (const heading of resultRow(point).keys()) headings.add(heading);
  yield csvText([[...headings]]);
  for (const point of points) {
    const row = resultRow(point);
    yield csvText([[...headings].map((heading) => row.get(heading))]);
  }
}

export function resultCsv(points: readonly PointResult[]): string {
  return [...resultCsvLines(points)].join("");
}
