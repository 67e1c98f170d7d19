// What differs between two runs.
import type { TableExhibit } from "../../../server/src/protocol/exhibits";
import { distanceFrom, energiesOf } from "../../../server/src/protocol/energies";
import type { PointState, Run } from "../../src/runs/run-state";
import { describePoint, scannedVariables } from "../../src/runs/run-summary";
import type { ColouredPlot } from "./exhibits/plot-marks";
import { ScanLines, valuesOf } from "./scan/scan-plots";

/** The lines of each text that the other lacks. Stages may stand in any order, so a line that moved is no change. */
export function changedLines(a: string, b: string): [string[], string[]] {
  const lines = (text: string): string[] =>
    text
      .split(/\r?\n/)
      .map((line) => line.trim())
      .filter(Boolean);
  const lacking = (mine: string[], theirs: string[]): string[] => {
    const spare = new Map<string, number>();
    for (const line of theirs) spare.set(line, (spare.get(line) ?? 0) + 1);
    return mine.filter((line) => spare.set(line, (spare.get(line) ?? 0) - 1).get(line)! < 0);
  };
  return [lacking(lines(a), lines(b)), lacking(lines(b), lines(a))];
}

/** The names of the files that both runs read, and that changed between them. */
export function changedFiles({ inputs: a = {} }: Run, { inputs: b = {} }: Run): string[] {
  const paths = Object.keys(a).filter((path) => path in b && a[path] !== b[path]);
  return paths.map((path) => path.replace(/^.*[/\\]/, ""));
}

/** The other run's point at the same values of the variables that it scans; none if it has no such point. */
export function counterpart(point: PointState | undefined, other: Run): PointState | undefined {
  if (other.points.length <= 1 || !point) return other.points[0];
  const shared = scannedVariables(other).filter((name) => name in point.variables);
  return other.points.find((candidate) => describePoint(candidate, shared) === describePoint(point, shared));
}

export interface Side {
  run: Run;
  point: PointState | undefined;
}

const difference = (a: unknown, b: unknown): number | null =>
  typeof a === "number" && typeof b === "number" ? a - b : null;

const bothKeys = (a: Map<string, unknown>, b: Map<string, unknown>): string[] => [
  ...new Set([...a.keys(), ...b.keys()]),
];

export function comparisonTables(sides: [Side, Side]): TableExhibit[] {
  const energies = sides.map(({ run, point }) => energiesOf(point?.sections ?? {}, run.stages));
  const [a, b] = energies.map((list) => new Map(list.map((energy) => [energy.path, energy])));
  const energyRows = bothKeys(a, b).map((path) => {
    const [first, second] = [a.get(path), b.get(path)];
    const label = [...new Set([first?.label, second?.label].filter(Boolean))].join(" / ");
    const distance = first && distanceFrom(second, first);
    return [label, first?.value ?? null, second?.value ?? null, distance === undefined ? null : 1000 * distance];
  });

  const [x, y] = sides.map(({ point }) => (point ? valuesOf(point) : new Map<string, never>()));
  const cell = (value: number | string | boolean | undefined): number | string | null =>
    typeof value === "boolean" ? String(value) : (value ?? null);
  const paths = bothKeys(x, y).filter((path) => !a.has(path) && !b.has(path));
  const valueRows = paths.map((path) => [
    path,
    cell(x.get(path)),
    cell(y.get(path)),
    difference(x.get(path), y.get(path)),
  ]);
  const differs = (row: (number | string | null)[]): boolean =>
    row[3] === null ? row[1] !== row[2] : Math.abs(Number(row[3])) > 1e-9;

  const names = [...new Set(sides.flatMap(({ run }) => run.stages.map(({ name }) => name)))];
  const stageRows = names.map((name) => [name, ...sides.map(({ point }) => point?.stages[name]?.headline ?? null)]);

  const inHartree = { unit: "Ha", decimals: 6 };
  const valueColumns = ["Field", "A", "B", "A − B"].map((heading) => ({ heading }));
  const tables: Omit<TableExhibit, "kind">[] = [
    {
      title: "Energies",
      columns: [
        { heading: "Method" },
        { heading: "A", ...inHartree },
        { heading: "B", ...inHartree },
        { heading: "A − B", unit: "mHa", decimals: 3 },
      ],
      rows: energyRows,
    },
    { title: "Values that differ", columns: valueColumns, rows: valueRows.filter(differs) },
    {
      title: "Stages",
      columns: ["Stage", "A", "B"].map((heading) => ({ heading })),
      rows: stageRows,
      marked: [...stageRows.keys()].filter((row) => stageRows[row][1] !== stageRows[row][2]),
    },
    {
      title: "Values that agree",
      folded: true,
      columns: valueColumns.slice(0, 3),
      rows: valueRows.filter((row) => !differs(row)),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({ kind: "table", ...table }));
}

/** The answer of each run along a numeric variable that both scan. */
export function comparisonCurves(sides: [Side, Side]): ColouredPlot | undefined {
  const [mine, theirs] = sides.map(({ run }) => (run.points.length > 1 ? scannedVariables(run) : []));
  const isNumeric = (name: string): boolean =>
    sides.every(({ run }) => typeof run.points[0].variables[name] === "number");
  const variable = mine.findLast((name) => theirs.includes(name) && isNumeric(name));
  if (!variable) return undefined;
  const plots = sides.map(({ run, point }) => {
    const lines = new ScanLines(run, variable);
    return lines.energies(lines.lineOf(Math.max(0, run.points.indexOf(point!)))).plot;
  });
  const series = plots.flatMap((plot, side) =>
    plot.series
      .slice(-1)
      .map((one) => ({ ...one, style: "line" as const, dashed: side === 1, label: `${"AB"[side]}: ${one.label}` })),
  );
  return { ...plots[0], title: "Scan", series };
}
