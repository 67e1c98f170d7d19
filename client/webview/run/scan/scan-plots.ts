// A scan as curves and as a table.
import type { Series, TableExhibit } from "../../../../server/src/protocol/exhibits";
import { resultRow } from "../../../../server/src/protocol/result-table";
import { CHEMICAL_ACCURACY } from "../../../../server/src/protocol/units";
import { accuracyOf, energiesOf, type Energy, QUANTUM } from "../../../../server/src/protocol/energies";
import type { PointState, Run } from "../../../src/runs/run-state";
import { describePoint, scannedVariables } from "../../../src/runs/run-summary";
import type { ColouredPlot } from "../exhibits/plot-marks";

type Variable = PointState["variables"][string];

/** Of a grid, one quantity is drawn for at most this many values of the other variables. */
const MOST_CURVES = 12;

/** Each scanned variable with its values, in the order of the scan. */
export function scanAxes(run: Run): Map<string, Variable[]> {
  return new Map(
    scannedVariables(run).map((name) => [name, [...new Set(run.points.map(({ variables }) => variables[name]))]]),
  );
}

/** The point that differs from a given one in one variable alone. */
export function neighbour(run: Run, point: number, name: string, value: Variable): number {
  const wanted = Object.entries({ ...run.points[point].variables, [name]: value });
  const names = scannedVariables(run);
  return run.points.findIndex(({ variables }) =>
    wanted.every(([key, is]) => variables[key] === is || !names.includes(key)),
  );
}

export interface ScanPlot {
  plot: ColouredPlot;
  /** For each series, the point behind each of its values. */
  points: number[][];
}

/** The points along one variable, grouped by the values of the others. */
export class ScanLines {
  readonly lines = new Map<string, number[]>();
  private readonly others: string[];
  private readonly categories: string[] | undefined;

  constructor(
    private readonly run: Run,
    private readonly variable: string,
  ) {
    const axes = scanAxes(run);
    const values = axes.get(variable) ?? [];
    this.others = [...axes.keys()].filter((name) => name !== variable);
    this.categories = values.every((value) => typeof value === "number") ? undefined : values.map(String);
    for (const point of run.points.keys()) {
      const name = this.lineOf(point);
      if (!this.lines.get(name)?.push(point)) this.lines.set(name, [point]);
    }
  }

  lineOf(point: number): string {
    return describePoint(this.run.points[point], this.others);
  }

  xOf(point: number): number {
    const value = this.run.points[point].variables[this.variable];
    return this.categories ? this.categories.indexOf(String(value)) : (value as number);
  }

  /** Every energy along one line. A point that is not done leaves a gap. */
  energies(line: string): ScanPlot {
    const points = this.lines.get(line) ?? [];
    const energies = points.map((point) => this.energiesAt(point));
    const series = methodsOf(energies).map(({ path, label }) => {
      const found = energies.map((atPoint) => atPoint.find((energy) => energy.path === path));
      // Quantum energies lie on the exact curve, which must show through them.
      const style = path === QUANTUM && points.length <= 100 ? "points" : "line";
      return { ...this.series(label, points, found, style), dashed: path.startsWith("energy.") };
    });
    return this.plot(
      "Energies",
      "Energy (Ha)",
      series,
      series.map(() => points),
    );
  }

  /** The quantum energy's error along one line, if there is one. */
  errors(line: string): ScanPlot | undefined {
    const points = this.lines.get(line) ?? [];
    const accuracies = points.map((point) => accuracyOf(this.energiesAt(point)));
    const sample = accuracies.find(Boolean);
    if (!sample) return undefined;
    const found = accuracies.map((one) => one && { value: 1000 * one.difference, error: 1000 * one.error });
    const series = this.series(`${sample.quantum.label} − ${sample.reference.label}`, points, found, "line");
    const colour = methodsOf(points.map((point) => this.energiesAt(point))).findIndex(({ path }) => path === QUANTUM);
    const result = this.plot("Error", "Error (mHa)", [{ ...series, colour }], [points]);
    result.plot.thresholds = [
      { label: "chemical accuracy", y: 1000 * CHEMICAL_ACCURACY },
      { label: "", y: -1000 * CHEMICAL_ACCURACY },
    ];
    return result;
  }

  /** One field of the result along each line, or along those nearest to a given one. */
  quantity(path: string, line: string): ScanPlot {
    const all = [...this.lines];
    const start = Math.max(
      0,
      Math.min(all.findIndex(([name]) => name === line) - MOST_CURVES / 2, all.length - MOST_CURVES),
    );
    const lines = all.slice(start, start + MOST_CURVES);
    const series = lines.map(([name, points]) => {
      const values = points.map((point) => valuesOf(this.run.points[point]).get(path));
      const found = values.map((value) => (typeof value === "number" ? { value } : undefined));
      return this.series(name || path, points, found, "line");
    });
    return this.plot(
      path,
      path,
      series,
      lines.map(([, points]) => points),
    );
  }

  private energiesAt(point: number): Energy[] {
    return energiesOf(this.run.points[point].sections, this.run.stages);
  }

  private series(
    label: string,
    points: number[],
    found: ({ value: number; error?: number } | undefined)[],
    style: Series["style"],
  ): Series {
    return {
      label,
      style,
      x: points.map((point) => this.xOf(point)),
      y: found.map((one) => one?.value ?? null),
      errors: found.some((one) => one?.error) ? found.map((one) => one?.error ?? 0) : undefined,
    };
  }

  private plot(title: string, yLabel: string, series: ColouredPlot["series"], points: number[][]): ScanPlot {
    return {
      plot: { kind: "plot", title, xLabel: this.variable, yLabel, categories: this.categories, series },
      points,
    };
  }
}

/** The energies that any of the points has, in the order of the point that has most. */
function methodsOf(energies: Energy[][]): Energy[] {
  const fullest = energies.reduce((most, atPoint) => (atPoint.length > most.length ? atPoint : most), []);
  return [...new Map([...fullest, ...energies.flat()].map((energy) => [energy.path, energy])).values()];
}

/** A point's values by their paths in the result JSON. */
export function valuesOf({ sections }: PointState): ReturnType<typeof resultRow> {
  const row = resultRow({ variables: {}, stages: [], ...sections });
  if (sections.active_space) row.set("active_space.indices", sections.active_space.indices.join(" "));
  return row;
}

/** The numbers in the result that can be plotted, by their paths. */
export function quantitiesOf({ points }: Run): string[] {
  const sample = points.find(({ status }) => status === "done");
  const numbers = [...(sample ? valuesOf(sample) : [])].filter(([, value]) => typeof value === "number");
  return numbers.map(([path]) => path);
}

export function scanTable(run: Run): TableExhibit {
  const names = scannedVariables(run);
  const energies = run.points.map(({ sections }) => energiesOf(sections, run.stages));
  const methods = methodsOf(energies);
  const differences = energies.map((atPoint) => accuracyOf(atPoint)?.difference);
  const hasErrors = differences.some((difference) => difference !== undefined);
  const hasStatus = run.points.some(({ status }) => status !== "done");
  const columns = [
    ...names.map((heading) => ({ heading })),
    ...methods.map(({ label }) => ({ heading: label, unit: "Ha", decimals: 6 })),
    ...(hasErrors ? [{ heading: "Error", unit: "mHa", decimals: 3 }] : []),
    ...(hasStatus ? [{ heading: "Status" }] : []),
  ];
  const rows = run.points.map(({ variables, status }, point) => [
    ...names.map((name) => (typeof variables[name] === "number" ? variables[name] : String(variables[name]))),
    ...methods.map(({ path }) => energies[point].find((energy) => energy.path === path)?.value ?? null),
    ...(hasErrors ? [differences[point] === undefined ? null : 1000 * differences[point]] : []),
    ...(hasStatus ? [status] : []),
  ]);
  return { kind: "table", title: "Points", columns, rows };
}
