// uPlot's axes, scales and series for a plot.
import type uPlot from "uplot";
import { shorten } from "../../../../server/src/protocol/drawing/pen";
import { powerLabel, tickLabels, xRange, yRange } from "./plot-data";
import { colourOf, drawMarks, isDashed, type Look, type Scene, SERIES_COLOURS } from "./plot-marks";

const FONT_SIZE = 11;
const CHARACTER_WIDTH = 6.6;
const CATEGORY_CHARACTERS = 18;
/** A line with more points than this in view does not mark them. */
const MARKED_POINTS = 60;

export function lookOf(element: Element, scale: number): Look {
  const style = getComputedStyle(element);
  const variable = (name: string): string => style.getPropertyValue(name).trim();
  return {
    series: (colour) => variable(`--series-${(colour % SERIES_COLOURS) + 1}`),
    text: variable("--muted"),
    accent: variable("--accent"),
    grid: variable("--grid"),
    background: variable("--background"),
    font: style.fontFamily,
    scale,
  };
}

function longest(labels: readonly (string | null)[] | null): number {
  return (labels ?? []).reduce((length, label) => Math.max(length, label?.length ?? 0), 0) * CHARACTER_WIDTH;
}

/** Whole numbers from `low` to `high`, thinned to at most `room`. */
function wholeTicks(low: number, high: number, room: number): number[] {
  const [first, last] = [Math.ceil(low - 1e-9), Math.floor(high + 1e-9)];
  const stride = Math.max(1, Math.ceil((last - first + 1) / Math.max(room, 1)));
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, index) => first + index * stride);
}

/** Names stand upright where they do not fit side by side. */
function categoryAxis(scene: () => Scene, width: number, scale: number): uPlot.Axis {
  const names = (): string[] => scene().plot.categories!.map((name) => shorten(name, CATEGORY_CHARACTERS));
  const upright = (): boolean => (longest(names()) + 8) * names().length > width - 70;
  return {
    splits: (_, __, low, high) => wholeTicks(low, high, (width - 70) / (FONT_SIZE + 2)),
    values: (_, ticks) => ticks.map((tick) => names()[tick] ?? ""),
    rotate: () => (upright() ? 90 : 0),
    size: () => scale * (upright() ? longest(names()) + 12 : 24),
    grid: { show: false },
  };
}

/** The height in CSS pixels that upright category names take besides the usual. */
export function extraHeight({ categories = [] }: Scene["plot"], width: number): number {
  const length = Math.min(longest(categories), CATEGORY_CHARACTERS * CHARACTER_WIDTH);
  return (length + 8) * categories.length > width - 70 ? length - 12 : 0;
}

function axes(scene: () => Scene, look: Look, width: number): uPlot.Axis[] {
  const { plot, data } = scene();
  const { scale } = look;
  const font = `${FONT_SIZE * scale}px ${look.font}`;
  const line = { stroke: look.grid, width: scale };
  const common: uPlot.Axis = {
    ...{ stroke: look.text, font, labelFont: font, labelSize: 16 * scale, gap: 3 * scale },
    ...{ grid: line, ticks: { ...line, size: 4 * scale } },
    values: (_, ticks) => tickLabels(ticks),
  };
  const x: uPlot.Axis = { ...common, label: plot.xLabel || undefined, size: 24 * scale, space: 56 * scale };
  if (plot.categories) Object.assign(x, categoryAxis(scene, width, scale));
  else if (data.x.every(Number.isInteger))
    x.incrs = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
  const y: uPlot.Axis = {
    ...common,
    label: plot.yLabel || undefined,
    space: 24 * scale,
    size: (_, labels) => scale * Math.max(longest(labels) + 12, 46),
  };
  if (plot.logarithmic) {
    y.splits = (_, __, low, high) => wholeTicks(Math.log10(low), Math.log10(high), 7).map((power) => 10 ** power);
    y.filter = (_, ticks) => ticks;
    y.values = (_, ticks) => ticks.map(powerLabel);
  }
  return [x, y];
}

function seriesOptions({ plot, hidden }: Scene, look: Look): uPlot.Series[] {
  return plot.series.map(({ label, style }, index) => {
    const stroke = look.series(colourOf(plot, index));
    const few = (chart: uPlot): boolean => chart.series[0].idxs![1] - chart.series[0].idxs![0] < MARKED_POINTS;
    const size = (style === "points" ? 7 : 4.5) * look.scale;
    return {
      ...{ stroke, width: 1.6 * look.scale, show: !hidden.has(label) },
      dash: isDashed(plot, index) ? [6 * look.scale, 4 * look.scale] : undefined,
      paths: style === "line" ? undefined : () => null,
      points: { show: style === "line" ? few : style === "points", size, fill: stroke, width: 0 },
    };
  });
}

/** `scene` is read at each drawing, so new data needs no new chart. */
export function plotOptions(scene: () => Scene, look: Look, width: number, height: number): uPlot.Options {
  const { scale } = look;
  const heights = (chart: uPlot): [number, number] => {
    const { plot, data, hidden } = scene();
    return yRange(plot, data, [chart.scales.x.min ?? -Infinity, chart.scales.x.max ?? Infinity], hidden);
  };
  const lengths = (_: uPlot, low: number, high: number): [number, number] => {
    const { plot, data } = scene();
    const zoomed = data.x.length > 1 && (low > data.x[0] || high < data.x.at(-1)!);
    return zoomed ? [low, high] : xRange(plot, data.x);
  };
  return {
    width: width * scale,
    height: height * scale,
    padding: [8 * scale, 14 * scale, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { dist: 8 }, points: { size: 8 } },
    scales: { x: { time: false, range: lengths }, y: { distr: scene().plot.logarithmic ? 3 : 1, range: heights } },
    axes: axes(scene, look, width),
    series: [{}, ...seriesOptions(scene(), look)],
    hooks: { draw: [(chart) => drawMarks(chart, scene(), look)] },
  };
}
