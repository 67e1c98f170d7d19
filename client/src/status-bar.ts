import * as vscode from "vscode";
import { withoutIcons } from "./plain-text";
import type { Run } from "./runs/run-state";
import type { RunStore } from "./runs/run-store";
import { describeRun, hasWarnings } from "./runs/run-summary";
import type { Services } from "./services";
import { currentWorkflow, onDidChangeWorkflow } from "./workflows";

const ICONS: Record<Run["status"], string> = {
  running: "sync~spin",
  done: "check",
  failed: "error",
  invalid: "error",
  cancelled: "circle-slash",
};

/** Shows the current workflow's run, or else any run in progress. */
export function registerStatusBar({ context }: Services, store: RunStore): void {
  const item = vscode.window.createStatusBarItem("molgate.status", vscode.StatusBarAlignment.Left);
  item.name = "Molgate";

  function show(icon: string, text: string, tooltip: string, command: string, uri: string): void {
    item.text = `$(${icon}) ${withoutIcons(text)}`;
    item.tooltip = tooltip;
    item.command = { title: tooltip, command, arguments: [uri] };
    item.show();
  }

  function update(): void {
    const workflow = currentWorkflow();
    const run = workflow ? store.latest(workflow) : store.running()[0];
    if (run) {
      const isStale = run.status !== "running" && store.staleness.reason(run) !== undefined;
      const text = `${workflow ? "" : `${run.fileName}: `}${describeRun(run)}${isStale ? " (stale)" : ""}`;
      show(
        isStale ? "history" : hasWarnings(run) ? "warning" : ICONS[run.status],
        text,
        `Show the results of ${run.fileName}`,
        "molgate.showResults",
        run.uri,
      );
    } else if (workflow) show("play", "Molgate", "Run this workflow", "molgate.run", workflow.toString());
    else item.hide();
  }

  context.subscriptions.push(
    item,
    store.onDidChange(update),
    onDidChangeWorkflow(update),
    store.staleness.onDidChange(update),
  );
  update();
}
