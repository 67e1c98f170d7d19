// What uPlot does not draw itself: grouped bars, error bars, thresholds and the chosen x.
import uPlot from "uplot";
import type { PlotExhibit, Series } from "../../../../server/src/protocol/exhibits";
import { type Aligned, xStep } from "./plot-data";

/** `colour` counts from 0, and defaults to the series' place. */
export type ColouredPlot = Omit<PlotExhibit, "series"> & { series: (Series & { colour?: number; dashed?: boolean })[] };

/** What a chart shows now. It changes under the chart while a run goes on. */
export interface Scene {
  plot: ColouredPlot;
  data: Aligned;
  hidden: ReadonlySet<string>;
  chosenX?: number;
}

export interface Look {
  series: (colour: number) => string;
  text: string;
  accent: string;
  grid: string;
  background: string;
  font: string;
  /** Canvas pixels for each CSS pixel, besides the screen's own: 2 for a sharp picture in the report. */
  scale: number;
}

export const SERIES_COLOURS = 6;

export const colourOf = ({ series }: ColouredPlot, index: number): number => series[index].colour ?? index;

/** A line that has to share its colour is dashed too. */
export const isDashed = (plot: ColouredPlot, index: number): boolean =>
  plot.series[index].dashed ?? colourOf(plot, index) >= SERIES_COLOURS;

/** The name of the only named threshold, which goes in the legend, clear of the data. */
export function loneThreshold({ thresholds = [] }: ColouredPlot): string | undefined {
  const labels = thresholds.map(({ label }) => label).filter(Boolean);
  return labels.length === 1 ? labels[0] : undefined;
}

function drawBarsAndErrors(chart: uPlot, { plot, data, hidden }: Scene, look: Look, pixel: number): void {
  const { ctx } = chart;
  const [toX, toY] = ["x", "y"].map((scale) => (value: number) => chart.valToPos(value, scale, true));
  const bars = plot.series.filter(({ style, label }) => style === "bars" && !hidden.has(label));
  // Series stand side by side only if they have bars at the same x.
  const heights = bars.map((series) => data.y[plot.series.indexOf(series)]);
  const grouped = data.x.some((_, place) => heights.filter((y) => typeof y[place] === "number").length > 1);
  const barWidth = Math.min((0.8 * (toX(xStep(data.x)) - toX(0))) / (grouped ? bars.length : 1), 48 * pixel);
  const foot = toY(plot.logarithmic ? chart.scales.y.min! : 0);
  plot.series.forEach((series, index) => {
    if (hidden.has(series.label) || (series.style !== "bars" && !series.errors)) return;
    const offset = series.style === "bars" && grouped ? (bars.indexOf(series) - (bars.length - 1) / 2) * barWidth : 0;
    ctx.fillStyle = look.series(colourOf(plot, index));
    ctx.strokeStyle = series.style === "bars" ? look.text : ctx.fillStyle;
    ctx.beginPath();
    data.y[index].forEach((value, place) => {
      if (typeof value !== "number") return;
      const x = toX(data.x[place]) + offset;
      if (series.style === "bars") ctx.fillRect(x - barWidth / 2, toY(value), Math.max(barWidth, 1), foot - toY(value));
      const error = data.errors[index][place];
      if (!error) return;
      const ends = [toY(value + error), plot.logarithmic && value <= error ? foot : toY(value - error)];
      ctx.moveTo(x, ends[0]);
      ctx.lineTo(x, ends[1]);
      for (const y of ends) {
        ctx.moveTo(x - 3 * pixel, y);
        ctx.lineTo(x + 3 * pixel, y);
      }
    });
    ctx.stroke();
  });
}

function drawGuides(chart: uPlot, { plot, chosenX }: Scene, look: Look, pixel: number): void {
  const { ctx, bbox } = chart;
  const right = bbox.left + bbox.width;
  ctx.strokeStyle = look.text;
  ctx.setLineDash([4 * pixel, 3 * pixel]);
  ctx.beginPath();
  const heights = (plot.thresholds ?? []).map(({ y }) => chart.valToPos(y, "y", true));
  for (const y of heights) {
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(right, y);
  }
  ctx.stroke();
  ctx.setLineDash([]);
  if (chosenX !== undefined) {
    ctx.fillStyle = look.accent;
    ctx.fillRect(Math.round(chart.valToPos(chosenX, "x", true) - pixel / 2), bbox.top, pixel, bbox.height);
  }
  Object.assign(ctx, { font: `${11 * pixel}px ${look.font}`, textAlign: "right", textBaseline: "middle" });
  Object.assign(ctx, { fillStyle: look.text, strokeStyle: look.background, lineWidth: 3 * pixel, lineJoin: "round" });
  // A label stands above its line, or below it where another label or the top edge is in the way.
  const taken: number[] = [];
  plot.thresholds?.forEach(({ label }, index) => {
    if (!label || label === loneThreshold(plot)) return;
    const above = heights[index] - 8 * pixel;
    const blocked = above < bbox.top + 6 * pixel || taken.some((other) => Math.abs(other - above) < 12 * pixel);
    const y = blocked ? heights[index] + 9 * pixel : above;
    taken.push(y);
    ctx.strokeText(label, right - 4 * pixel, y);
    ctx.fillText(label, right - 4 * pixel, y);
  });
}

export function drawMarks(chart: uPlot, scene: Scene, look: Look): void {
  const { ctx, bbox } = chart;
  const pixel = uPlot.pxRatio * look.scale;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.lineWidth = pixel;
  ctx.setLineDash([]);
  drawBarsAndErrors(chart, scene, look, pixel);
  drawGuides(chart, scene, look, pixel);
  ctx.restore();
}
