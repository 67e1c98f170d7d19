// Quick picks for the commands that need a stage or an earlier run.
import * as vscode from "vscode";
import { STAGE_NAMES, type StageName } from "../../../server/src/protocol/stage-names";
import { withoutIcons } from "../plain-text";
import { counted, formatDuration } from "./numbers";
import type { Run } from "./run-state";
import type { RunStore } from "./run-store";

const STATUS_ICONS = { done: "pass", failed: "error", invalid: "error", cancelled: "circle-slash" };

/** Offers the stages of the last whole run, or else all. */
export async function pickStage(title: string, run: Run | undefined): Promise<StageName | undefined> {
  const names = run?.stages.length && !run.upTo ? run.stages.map(({ name }) => name) : STAGE_NAMES;
  const items = names.map((label) => ({
    label,
    description: withoutIcons(run?.points[0]?.stages[label]?.headline ?? ""),
  }));
  return (await vscode.window.showQuickPick(items, { title }))?.label;
}

export async function pickRun(
  store: RunStore,
  workflow: vscode.Uri,
  title: string,
  except?: Run,
): Promise<Run | undefined> {
  const summaries = (await store.history(workflow)).filter(({ runId }) => runId !== except?.id);
  if (summaries.length === 0) {
    void vscode.window.showInformationMessage(`This workflow has no ${except ? "other" : "finished"} run.`);
    return undefined;
  }
  const items = summaries.map(({ runId, name, started, seconds, status, points, headline }) => ({
    runId,
    label: `$(${STATUS_ICONS[status]}) ${new Date(started).toLocaleString()}`,
    description: withoutIcons(`${name} · ${status} · ${formatDuration(seconds)}`),
    detail: withoutIcons(points > 1 ? `Scan of ${counted(points, "point")}` : headline),
  }));
  const chosen = await vscode.window.showQuickPick(items, { title, matchOnDescription: true, matchOnDetail: true });
  const run = chosen && (await store.load(workflow, chosen.runId));
  if (chosen && !run) void vscode.window.showInformationMessage("That run is no longer in the history.");
  return run;
}
