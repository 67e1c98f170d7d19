import { energiesOf } from "../../../server/src/protocol/energies";
import { formatNumber } from "./numbers";
import type { PointState, Run } from "./run-state";

/** `r = 0.8, b = cc-pVDZ`. */
export function describePoint({ variables }: Pick<PointState, "variables">, names = Object.keys(variables)): string {
  const text = (value: PointState["variables"][string]): string =>
    typeof value === "number" ? formatNumber(value) : String(value);
  return names.map((name) => `${name} = ${text(variables[name])}`).join(", ");
}

/** One line on a run: what it is doing, or what it found. */
export function describeRun(run: Run): string {
  if (run.status === "cancelled") return "Cancelled";
  if (run.result?.confirmations?.length) return "Waiting for consent";
  if (run.points.length > 1) return `${run.finishedPoints} of ${run.points.length} points`;
  const stages = Object.entries(run.points[0]?.stages ?? {});
  if (run.status === "running") {
    const [name, stage] = stages.at(-1) ?? ["Starting"];
    return stage?.progress ? `${name}: ${stage.progress.message}` : name;
  }
  if (run.status !== "done") return "Failed";
  const answer = energiesOf(run.points[0]?.sections ?? {}, run.stages).at(-1);
  return answer ? `${answer.label} ${formatNumber(answer.value, 6)} Ha` : (stages.at(-1)?.[1].headline ?? "Done");
}

/** The variables that differ between points, slowest first. */
export function scannedVariables({ points }: Run): string[] {
  const first = points[0]?.variables ?? {};
  const names = Object.keys(first);
  const varying = names.filter((name) => points.some(({ variables }) => variables[name] !== first[name]));
  return varying.length > 0 ? varying : names;
}
