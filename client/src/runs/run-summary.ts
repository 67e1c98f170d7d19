import { energiesOf, type Energy } from "../../../server/src/protocol/energies";
import { counted, formatNumber } from "./numbers";
import type { PointState, Run } from "./run-state";

/** `r = 0.8, b = cc-pVDZ`. */
export function describePoint({ variables }: Pick<PointState, "variables">, names = Object.keys(variables)): string {
  const text = (value: PointState["variables"][string]): string =>
    typeof value === "number" ? formatNumber(value) : String(value);
  return names.map((name) => `${name} = ${text(variables[name])}`).join(", ");
}

export function hasWarnings({ status, diagnostics }: Run): boolean {
  return status === "done" && diagnostics.length > 0;
}

/** `3 of 27 points`, `27 points, 2 failed`. */
export function describeScan({ finishedPoints, failedPoints: failed, points }: Run): string {
  const share = finishedPoints < points.length ? `${formatNumber(finishedPoints)} of ` : "";
  return `${share}${counted(points.length, "point")}${failed ? `, ${formatNumber(failed)} failed` : ""}`;
}

function describeEnergy({ label, value, error }: Energy): string {
  return `${label} ${formatNumber(value, 6)}${error ? ` ± ${formatNumber(error, 6)}` : ""} Ha`;
}

function describeOutcome(run: Run): string {
  if (run.points.length > 1) return describeScan(run);
  const stages = Object.entries(run.points[0]?.stages ?? {});
  if (run.status === "running") {
    const [name, stage] = stages.at(-1) ?? ["Starting"];
    return stage?.progress ? `${name}: ${stage.progress.message}` : name;
  }
  if (run.status !== "done") return "Failed";
  const answer = energiesOf(run.points[0]?.sections ?? {}, run.stages).at(-1);
  return answer ? describeEnergy(answer) : (stages.at(-1)?.[1].headline ?? "Done");
}

/** One line on a run: what it is doing, or what it found. An energy never stands without word of its warnings. */
export function describeRun(run: Run): string {
  if (run.status === "cancelled") return "Cancelled";
  if (run.result?.confirmations?.length) return "Waiting for consent";
  return describeOutcome(run) + (hasWarnings(run) ? `, ${counted(run.diagnostics.length, "warning")}` : "");
}

/** The variables that differ between points, slowest first. */
export function scannedVariables({ points }: Run): string[] {
  const first = points[0]?.variables ?? {};
  const names = Object.keys(first);
  const varying = names.filter((name) => points.some(({ variables }) => variables[name] !== first[name]));
  return varying.length > 0 ? varying : names;
}
