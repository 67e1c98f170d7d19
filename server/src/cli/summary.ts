// A result as tables for a terminal.
import { accuracyOf, distanceFrom, energiesOf, type Energy, referenceOf } from "../protocol/energies";
import type { PlannedStage } from "../protocol/events";
import type { PointResult } from "../protocol/result";
import type { StageName } from "../protocol/stage-names";
import { CHEMICAL_ACCURACY } from "../protocol/units";
import { type Cell, tableLines } from "./table";

/** What a run's events have told. */
interface Told {
  readonly stages: readonly PlannedStage[];
  readonly headlines: ReadonlyMap<StageName, string>;
}

const hartree = (energy?: number): string => energy?.toFixed(8) ?? "";

function millihartree(difference?: number): string {
  return difference === undefined ? "" : (1000 * difference).toFixed(3).replace(/^-(?=0\.0+$)/, "");
}

function verdict(energies: readonly Energy[]): string {
  const accuracy = accuracyOf(energies);
  if (!accuracy) return "";
  const limit = `chemical accuracy (${(1000 * CHEMICAL_ACCURACY).toFixed(1)} mHa) of ${accuracy.reference.label}`;
  return {
    within: `The quantum energy is within ${limit}.\n`,
    outside: `The quantum energy is not within ${limit}.\n`,
    uncertain: `The error bar is too wide to tell whether the quantum energy is within ${limit}.\n`,
  }[accuracy.verdict];
}

function pointSummary(point: PointResult, { stages, headlines }: Told): string {
  const energies = energiesOf(point, stages);
  const reference = referenceOf(energies);
  const stageTable = tableLines(point.stages, ({ name, seconds, cached }) => [
    { heading: "Stage", left: true, text: name },
    { heading: "Time", text: cached ? "cached" : `${seconds.toFixed(2)} s` },
    { heading: "Result", left: true, text: headlines.get(name) ?? "" },
  ]);
  const energyTable = tableLines(energies, (energy) => [
    { heading: "Method", left: true, text: energy.label },
    { heading: "Energy (Ha)", text: hartree(energy.value) },
    { heading: "± (Ha)", text: hartree(energy.error) },
    { heading: `Above ${reference?.label} (mHa)`, text: millihartree(distanceFrom(reference, energy)) },
  ]);
  const note = point.classical?.note ? `${point.classical.note}\n` : "";
  return [[...stageTable].join(""), [...energyTable].join(""), note, verdict(energies)].filter(Boolean).join("\n");
}

function scanRow(point: PointResult, { stages }: Told): Cell[] {
  const energies = energiesOf(point, stages);
  const shown = (value: unknown): string => String(typeof value === "number" ? Number(value.toPrecision(10)) : value);
  return [
    ...Object.entries(point.variables).map(([name, value]) => ({
      heading: name,
      key: `= ${name}`,
      text: shown(value),
    })),
    ...energies.flatMap(({ label, value, error }) => [
      { heading: label, text: hartree(value) },
      { heading: "±", key: `± ${label}`, text: hartree(error) },
    ]),
    { heading: "Error (mHa)", text: millihartree(accuracyOf(energies)?.difference) },
    { heading: "2-qubit gates", text: String(point.circuit?.two_qubit_gates ?? "") },
    { heading: "Failed at", text: point.failed ?? "" },
  ];
}

export function* summary(points: Iterable<PointResult> & { length: number }, told: Told): Generator<string> {
  let perCell = false;
  for (const point of points) {
    if (points.length === 1) yield pointSummary(point, told);
    perCell ||= point.scf?.kpoints !== undefined;
  }
  if (points.length > 1) yield* tableLines(points, (point) => scanRow(point, told));
  if (perCell) yield "\nEnergies are per cell.\n";
}
