// A plot with its legend, which also reads out the values under the pointer. Dragging zooms; a double click goes back.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { csvText } from "../../../../server/src/protocol/tables/csv";
import { formatNumber } from "../../../src/runs/numbers";
import { ToolbarButton } from "../../shared/controls";
import { useThemeVersion } from "../../shared/theme";
import { copy, usePrinting } from "../parts";
import { useSize } from "../../shared/use-size";
import { alignSeries } from "./plot-data";
import { type ColouredPlot, colourOf, isDashed, loneThreshold, type Scene, SERIES_COLOURS } from "./plot-marks";
import { extraHeight, lookOf, plotOptions } from "./plot-options";
import "uplot/dist/uPlot.min.css";

interface PlotProps {
  plot: ColouredPlot;
  height?: number;
  chosenX?: number;
  /** A click, with the x of the nearest point and the series nearest to the pointer there. */
  onPick?: (x: number, series: number) => void;
}

function xText({ plot, data }: Scene, place: number): string | number {
  return plot.categories?.[data.x[place]] ?? data.x[place];
}

function clipboardText(scene: Scene): string {
  const { plot, data } = scene;
  const columns = plot.series.flatMap(({ label, errors }, series) => [
    { label, cells: data.y[series] },
    ...(errors ? [{ label: `${label} error`, cells: data.errors[series] }] : []),
  ]);
  const rows = data.x.map((_, place) => [xText(scene, place), ...columns.map(({ cells }) => cells[place])]);
  return csvText([[plot.xLabel, ...columns.map(({ label }) => label)], ...rows], "\t");
}

function Readout({ scene, place, onRight }: { scene: Scene; place: number; onRight: boolean }): VNode {
  const { plot, data, hidden } = scene;
  const x = xText(scene, place);
  const precise = (value: number): string =>
    formatNumber(value, Math.abs(value) >= 1 && !Number.isInteger(value) ? 6 : undefined);
  return (
    <div class={onRight ? "readout right" : "readout"}>
      <strong>
        {plot.xLabel && `${plot.xLabel}: `}
        {typeof x === "number" ? formatNumber(x) : x}
      </strong>
      {plot.series.map(({ label }, series) => {
        const [value, error] = [data.y[series][place], data.errors[series][place]];
        if (typeof value !== "number" || hidden.has(label)) return null;
        return (
          <div>
            <Swatch plot={plot} series={series} /> {label} {precise(value)}
            {error ? ` ± ${formatNumber(Number(error.toPrecision(2)))}` : ""}
          </div>
        );
      })}
    </div>
  );
}

function Swatch({ plot, series }: { plot: ColouredPlot; series: number }): VNode {
  const colour = colourOf(plot, series);
  const style = { color: `var(--series-${(colour % SERIES_COLOURS) + 1})` };
  return <span class={`swatch ${plot.series[series].style}${isDashed(plot, series) ? " dashed" : ""}`} style={style} />;
}

function nearestSeries(chart: uPlot, { data, hidden, plot }: Scene, place: number): number {
  const distances = data.y.map(({ [place]: value }, series) =>
    typeof value === "number" && !hidden.has(plot.series[series].label)
      ? Math.abs(chart.valToPos(value, "y") - chart.cursor.top!)
      : Infinity,
  );
  return distances.indexOf(Math.min(...distances));
}

export function Plot({ plot, height = 200, chosenX, onPick }: PlotProps): VNode {
  const printing = usePrinting();
  const theme = useThemeVersion();
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot | undefined>(undefined);
  const { width } = useSize(holder);
  const [hidden, setHidden] = useState<ReadonlySet<string>>(new Set());
  const [hover, setHover] = useState<{ place: number; onRight: boolean }>();
  const data = useMemo(() => alignSeries(plot), [plot]);
  const scene: Scene = { plot, data, hidden, chosenX };
  const latest = useRef({ scene, onPick });
  latest.current = { scene, onPick };

  const fullHeight = height + extraHeight(plot, width);
  const { xLabel, yLabel, logarithmic, categories, series } = plot;
  const shape = JSON.stringify([
    xLabel,
    yLabel,
    logarithmic,
    !categories,
    series.map(({ label, style }) => [label, style]),
  ]);
  useLayoutEffect(() => {
    if (width === 0) return;
    const options = plotOptions(
      () => latest.current.scene,
      lookOf(holder.current!, printing ? 2 : 1),
      width,
      fullHeight,
    );
    options.hooks!.setCursor = [
      ({ cursor: { idx, left }, over }) =>
        setHover(typeof idx === "number" ? { place: idx, onRight: left! < over.clientWidth / 2 } : undefined),
    ];
    const created = new uPlot(options, [data.x, ...data.y], holder.current!);
    created.over.addEventListener("click", () => {
      const { scene, onPick } = latest.current;
      const place = created.cursor.idx;
      if (typeof place === "number") onPick?.(scene.data.x[place], nearestSeries(created, scene, place));
    });
    chart.current = created;
    return () => created.destroy();
  }, [shape, width, fullHeight, theme, hidden]);
  useLayoutEffect(() => chart.current?.setData([data.x, ...data.y]), [data]);
  useLayoutEffect(() => chart.current?.redraw(false), [chosenX]);

  const toggle = (label: string): void =>
    setHidden(new Set(hidden.has(label) ? [...hidden].filter((other) => other !== label) : [...hidden, label]));
  return (
    <figure class={onPick ? "plot pickable" : "plot"}>
      <div
        class="chart"
        ref={holder}
        role="img"
        aria-label={`${plot.title}: ${yLabel} against ${xLabel}`}
        style={{ height: `${fullHeight}px` }}
      />
      {hover && hover.place < data.x.length && <Readout scene={scene} {...hover} />}
      <figcaption>
        {series.length > 1 &&
          series.map(({ label }, index) => (
            <button
              aria-pressed={!hidden.has(label)}
              title={printing ? undefined : "Show or hide"}
              onClick={() => toggle(label)}
            >
              <Swatch plot={plot} series={index} /> {label}
            </button>
          ))}
        {loneThreshold(plot) && (
          <span class="muted">
            <span class="swatch line dashed" /> {loneThreshold(plot)}
          </span>
        )}
      </figcaption>
      {!printing && (
        <div class="plot-copy">
          <ToolbarButton icon="copy" label="Copy the data" onClick={() => copy(clipboardText(scene))} />
        </div>
      )}
    </figure>
  );
}
