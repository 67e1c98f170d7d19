// Keeps the ticks of the orbital browser and `active_space select` in step.
import { createHash } from "node:crypto";
import type { TextEdit } from "vscode-languageserver";
import type { Analysis, CheckedPoint } from "../../language/analyze";
import { changeStage, stageNodes } from "../../language/edits/stage-edits";
import { findKey, sameWord } from "../../language/wording";
import type { OrbitalChoice } from "../../protocol/geometry-view";
import { STAGE_NAMES, type StageName } from "../../protocol/stage-names";
import type { OrbitalReference } from "../../stages/framework/value-types";
import type { OpenWorkflow } from "../open-workflow";

const makesOrbitals = (stage: StageName): boolean => STAGE_NAMES.indexOf(stage) <= STAGE_NAMES.indexOf("orbitals");

/** A point that the text still has. */
export function nearestPoint({ pointCount }: Analysis, point = 0): number {
  return Math.min(pointCount - 1, Math.max(0, Math.trunc(point) || 0));
}

function selectedOrbitals({ checked, forecast: { whole } }: CheckedPoint): number[] | undefined {
  const configuration = checked.find(({ stage }) => stage.name === "active_space")?.configuration;
  if (configuration?.choice !== "select" || !whole) return undefined;
  const origins = { start: 0, homo: whole.alpha, lumo: whole.alpha + 1 };
  return (configuration.settings.orbitals as readonly OrbitalReference[]).map(
    ({ from, offset }) => origins[from] + offset,
  );
}

export function orbitalChoice({ analysis }: OpenWorkflow, index?: number): OrbitalChoice | null {
  const point = analysis.checkedPoint(nearestPoint(analysis, index));
  const early = point.checked.filter(({ stage }) => makesOrbitals(stage.name));
  const { molecule, basis } = point.forecast;
  if (!molecule || !basis || early.some(({ hasError }) => hasError)) return null;
  // The forecast stands for the molecule and the basis, since it holds what their files say.
  const later = early.filter(({ stage }) => stage.name !== "molecule" && stage.name !== "basis");
  const settings = later.map(({ stage, configuration }) => [
    stage.name,
    configuration?.choice,
    Object.entries(configuration?.settings ?? {}).sort(),
  ]);
  const activeSpace = point.checked.find(({ stage, block }) => stage.name === "active_space" && block);
  return {
    stage: early.some(({ stage, block }) => stage.name === "orbitals" && block) ? "orbitals" : "scf",
    fingerprint: createHash("sha256")
      .update(
        JSON.stringify([
          { ...molecule, name: "" },
          basis,
          settings.filter(([name, choice]) => name !== "orbitals" || choice !== "canonical"),
        ]),
      )
      .digest("hex"),
    selector: activeSpace?.choice?.name,
    selected: selectedOrbitals(point),
  };
}

/** Settings that even `full` has, such as `optimize`, stay. An empty list removes the stage. */
export function selectOrbitals(workflow: OpenWorkflow, orbitals: readonly number[]): TextEdit[] {
  const { syntax, stages } = workflow.analysis;
  const node = stageNodes(syntax, "active_space").at(0);
  if (orbitals.length === 0)
    return workflow.textEdits(changeStage(syntax, "active_space", node, { removeStage: true }));
  const choices = stages.find(({ name }) => name === "active_space")?.choices ?? [];
  const isCommon = (name: string): boolean => findKey(choices.at(0)?.settings ?? {}, name) !== undefined;
  const foreign = (node?.body?.settings ?? []).filter(
    ({ name }) => !isCommon(name.text) && !sameWord(name.text, "orbitals"),
  );
  const settings = {
    ...Object.fromEntries(foreign.map(({ name }) => [name.text, null])),
    orbitals: `[${[...new Set(orbitals)].sort((a, b) => a - b).join(", ")}]`,
  };
  return workflow.textEdits(changeStage(syntax, "active_space", node, { choice: "select", settings }));
}
