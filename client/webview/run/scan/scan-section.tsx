// The curves of a scan, drawn as its points come in. A click on one shows that point everywhere.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatNumber } from "../../../src/runs/numbers";
import { circuitsOf, type Run } from "../../../src/runs/run-state";
import { describeScan } from "../../../src/runs/run-summary";
import { Button } from "../../shared/controls";
import { useSavedState } from "../../shared/host";
import { Plot } from "../exhibits/plot";
import { Table } from "../exhibits/table";
import { command, host } from "../host";
import { Fold, Section, usePrinting } from "../parts";
import { neighbour, quantitiesOf, scanAxes, ScanLines, type ScanPlot, scanTable } from "./scan-plots";

interface ScanProps {
  run: Run;
  point: number;
}

function select(point: number): void {
  if (point >= 0) host.post({ kind: "select-point", point });
}

function Choice({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: string;
  options: string[];
  onChange: (value: string) => void;
}): VNode {
  return (
    <label>
      {label}{" "}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map((option) => (
          <option value={option}>{option}</option>
        ))}
      </select>
    </label>
  );
}

const ALL_ENERGIES = "all energies";

function Curves({ run, point }: ScanProps): VNode {
  const printing = usePrinting();
  const [wantedVariable, setVariable] = useSavedState("scan variable", "");
  const [wantedQuantity, setQuantity] = useSavedState("scan quantity", ALL_ENERGIES);
  const finished = run.finishedPoints;
  const axes = useMemo(() => scanAxes(run), [run.points]);
  const quantities = useMemo(() => quantitiesOf(run), [run.points, finished]);
  const names = [...axes.keys()];
  const numeric = names.findLast((name) => typeof axes.get(name)![0] === "number");
  const variable = axes.has(wantedVariable) ? wantedVariable : (numeric ?? names[names.length - 1]);
  const quantity = quantities.includes(wantedQuantity) ? wantedQuantity : ALL_ENERGIES;
  const lines = useMemo(() => new ScanLines(run, variable), [run.points, variable]);
  const line = lines.lineOf(point);
  const plots = useMemo(
    () => (quantity === ALL_ENERGIES ? [lines.energies(line), lines.errors(line)] : [lines.quantity(quantity, line)]),
    [lines, line, quantity, finished, run.status],
  );
  const pick = ({ plot, points }: ScanPlot, x: number, series: number): void =>
    select(points[series][plot.series[series].x.indexOf(x)] ?? -1);
  return (
    <>
      <div class="controls">
        {!printing && (
          <Choice label="Plot" value={quantity} options={[ALL_ENERGIES, ...quantities]} onChange={setQuantity} />
        )}
        {!printing && names.length > 1 && (
          <Choice label="against" value={variable} options={names} onChange={setVariable} />
        )}
        {line && quantity === ALL_ENERGIES && <span class="muted">at {line}</span>}
      </div>
      {plots.map(
        (one, index) =>
          one !== undefined &&
          one.plot.series.length > 0 && (
            <Plot
              plot={one.plot}
              height={index === 0 ? 240 : 160}
              chosenX={printing ? undefined : lines.xOf(point)}
              onPick={(x, series) => pick(one, x, series)}
            />
          ),
      )}
    </>
  );
}

/** A slider for each variable, so that the keyboard can walk the scan too. */
export function PointChooser({ run, point }: ScanProps): VNode {
  const axes = useMemo(() => scanAxes(run), [run.points]);
  return (
    <div class="point-chooser">
      {[...axes].map(([name, values]) => {
        const value = run.points[point].variables[name];
        const text = typeof value === "number" ? formatNumber(value) : String(value);
        return (
          <label>
            <span>
              {name} = <strong>{text}</strong>
            </span>
            <input
              type="range"
              {...{ min: 0, max: values.length - 1, value: values.indexOf(value) }}
              aria-label={name}
              aria-valuetext={text}
              onInput={(event) => select(neighbour(run, point, name, values[event.currentTarget.valueAsNumber]))}
            />
          </label>
        );
      })}
    </div>
  );
}

function PointButtons({ run, point }: ScanProps): VNode {
  return (
    <div class="controls">
      <Button secondary icon="symbol-misc" onClick={() => host.post({ kind: "show-geometry" })}>
        Geometry
      </Button>
      {circuitsOf(run.points[point]).length > 0 && (
        <Button secondary icon="circuit-board" onClick={command("showCircuit")}>
          Circuit
        </Button>
      )}
      <Button secondary icon="table" onClick={command("saveScan")}>
        Save as CSV
      </Button>
    </div>
  );
}

function PointTable({ run, point }: ScanProps): VNode {
  const table = useMemo(() => scanTable(run), [run.points, run.finishedPoints, run.status]);
  return <Table table={{ ...table, marked: [point] }} onPick={select} />;
}

export function ScanSection({ run, point }: ScanProps): VNode {
  const printing = usePrinting();
  const [finished, total] = [run.finishedPoints, run.points.length];
  return (
    <Section title="Scan" aside={describeScan(run)}>
      {() => (
        <>
          {run.status === "running" && <progress aria-label="Progress of the scan" value={finished} max={total} />}
          <Curves {...{ run, point }} />
          {!printing && <PointChooser {...{ run, point }} />}
          {!printing && <PointButtons {...{ run, point }} />}
          <Fold id="scan table" class="exhibit" summary={<h3>Table of points</h3>} folded={!printing}>
            {() => <PointTable {...{ run, point }} />}
          </Fold>
        </>
      )}
    </Section>
  );
}
