// A scan as a table, one row for each point, for the panel and for CSV.
import type { Sections } from "../../../server/src/protocol/result";
import type { Cell } from "../../../server/src/protocol/tables/csv";
import type { Run } from "./run-state";

/** The variables that differ between points, slowest first. */
export function scannedVariables({ points }: Run): string[] {
  const first = points[0]?.variables ?? {};
  const names = Object.keys(first);
  const varying = names.filter((name) => points.some(({ variables }) => variables[name] !== first[name]));
  return varying.length > 0 ? varying : names;
}

/** Every single value of a result under its path in the JSON. Items of lists count from 1. */
export function flatten(sections: Sections): Map<string, Cell> {
  const values = new Map<string, Cell>();
  const visit = (value: unknown, path: string): void => {
    if (typeof value !== "object" || value === null) values.set(path, value as Cell);
    else if (Array.isArray(value) && value.every(Number.isInteger)) values.set(path, value.join(" "));
    else if (Array.isArray(value)) value.forEach((item, index) => visit(item, `${path}.${index + 1}`));
    else for (const [key, item] of Object.entries(value)) visit(item, path ? `${path}.${key}` : key);
  };
  visit(sections, "");
  return values;
}

/** The heading, then each point: its variables, its status, and all that it reported. */
export function scanRows(run: Run): Cell[][] {
  const variables = scannedVariables(run);
  const values = run.points.map(({ sections }) => flatten(sections));
  const paths = [...new Set(values.flatMap((point) => [...point.keys()]))];
  const rows = run.points.map((point, index) => [
    ...variables.map((name) => point.variables[name]),
    point.status,
    ...paths.map((path) => values[index].get(path)),
  ]);
  return [[...variables, "status", ...paths], ...rows];
}
