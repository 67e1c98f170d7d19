// A plot's series on one x axis, as uPlot wants them, and the ranges and tick labels of its axes.
import type { PlotExhibit } from "../../../../server/src/protocol/exhibits";
import { formatNumber } from "../../../src/runs/numbers";

export interface Aligned {
  x: number[];
  /** For each series. Null breaks the line; undefined only says that the series has no point at this x. */
  y: (number | null | undefined)[][];
  errors: (number | undefined)[][];
}

/** Points of one series that share an x each keep a place of their own. */
export function alignSeries({ series, logarithmic }: Pick<PlotExhibit, "series" | "logarithmic">): Aligned {
  const places = new Map<number, number>();
  const repeats = series.map(({ x }) => {
    const seen = new Map<number, number>();
    return x.map((value) => {
      const repeat = seen.get(value) ?? 0;
      seen.set(value, repeat + 1);
      if (Number.isFinite(value)) places.set(value, Math.max(places.get(value) ?? 0, repeat + 1));
      return repeat;
    });
  });
  const x = [...places].sort(([a], [b]) => a - b).flatMap(([value, count]) => Array<number>(count).fill(value));
  const starts = new Map(x.map((value, index) => [value, index] as const).reverse());
  const aligned: Aligned = { x, y: [], errors: [] };
  series.forEach((one, index) => {
    const [y, errors] = [
      Array<number | null | undefined>(x.length).fill(undefined),
      Array<number | undefined>(x.length),
    ];
    one.x.forEach((value, point) => {
      if (!starts.has(value)) return;
      const place = starts.get(value)! + repeats[index][point];
      const height = one.y[point];
      y[place] = height !== null && Number.isFinite(height) && (!logarithmic || height > 0) ? height : null;
      errors[place] = one.errors?.[point];
    });
    aligned.y.push(y);
    aligned.errors.push(errors);
  });
  return aligned;
}

/** Holds the points from `left` to `right` with their error bars, the thresholds, and the foot of any bars. */
export function yRange(
  plot: PlotExhibit,
  { x, y, errors }: Aligned,
  [left, right]: number[],
  hidden: ReadonlySet<string>,
): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  const include = (value: number): void => {
    if (plot.logarithmic && value <= 0) return;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  };
  plot.series.forEach(({ label, style }, series) => {
    if (hidden.has(label)) return;
    if (style === "bars") include(0);
    y[series].forEach((value, place) => {
      if (typeof value !== "number" || x[place] < left || x[place] > right) return;
      const error = errors[series][place] ?? 0;
      for (const end of [value - error, value, value + error]) include(end);
    });
  });
  for (const threshold of plot.thresholds ?? []) include(threshold.y);
  if (low > high) return plot.logarithmic ? [0.1, 10] : [0, 1];
  if (plot.logarithmic) return [10 ** Math.floor(Math.log10(low) - 0.05), 10 ** Math.ceil(Math.log10(high) + 0.05)];
  const margin = high > low ? Math.max(0.07 * (high - low), 1e-9 * Math.abs(high)) : 1e-3 * Math.abs(high) || 1;
  const standsOnZero = low === 0 && plot.series.some(({ style }) => style === "bars");
  return [standsOnZero ? 0 : low - margin, high + margin];
}

/** The least step between neighbouring values of x. */
export function xStep(x: readonly number[]): number {
  const least = x.reduce(
    (step, value, index) => (value > x[index - 1] ? Math.min(step, value - x[index - 1]) : step),
    Infinity,
  );
  return Number.isFinite(least) ? least : 1;
}

export function xRange({ categories, series }: PlotExhibit, x: readonly number[]): [number, number] {
  if (categories) return [-0.5, Math.max(categories.length, 1) - 0.5];
  const [first = 0, last = first] = [x.at(0), x.at(-1)];
  const margin =
    series.some(({ style }) => style === "bars") || first === last ? 0.6 * xStep(x) : 0.025 * (last - first);
  return [first - margin, last + margin];
}

/** With the digits that tell neighbouring ticks apart, and no more. */
export function tickLabels(ticks: readonly number[]): string[] {
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : Math.abs(ticks[0]) || 1;
  let decimals = 0;
  while (decimals < 14 && Math.abs(step - Number(step.toFixed(decimals))) > 1e-3 * step) decimals++;
  return ticks.map((tick) => (decimals === 0 ? formatNumber(Math.round(tick)) : formatNumber(tick, decimals)));
}

/** `10⁻⁶`, or the plain number near 1. */
export function powerLabel(value: number): string {
  const exponent = Math.round(Math.log10(value));
  if (Math.abs(exponent) <= 2) return String(Number(`1e${exponent}`));
  return `10${String(exponent).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]))}`;
}
