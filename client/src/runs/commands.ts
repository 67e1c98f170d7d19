// What each command does with the document that it is meant for. Those that start a run return at once.
import * as vscode from "vscode";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Server } from "../server";
import { fileNameOf } from "../workflows";
import type { CircuitPanel } from "./circuit-panel";
import { pickRun, pickStage } from "./pickers";
import type { RunPanel } from "./run-panel";
import { circuitsOf } from "./run-state";
import type { RunOptions, RunStore, Selection } from "./run-store";
import { exportCircuit, saveResult, saveScan } from "./save-commands";

interface Panels {
  showResults: (workflow: vscode.Uri) => RunPanel;
  showCircuit: (workflow: vscode.Uri) => CircuitPanel;
}

/** `detail` is the stage or circuit that a code lens or a button names. */
type Command = (document: vscode.TextDocument, detail: string | undefined) => unknown;

/** Whether running the workflow could give a circuit that is not there yet. */
async function needsRunForCircuit(store: RunStore, uri: vscode.Uri): Promise<boolean> {
  const latest = await store.restore(uri);
  const selection = store.selection(uri);
  if (!latest || !selection) return true;
  if (latest.status === "running" || circuitsOf(selection.run.points[selection.point]).length > 0) return false;
  return latest.status === "cancelled" || latest.upTo !== undefined || store.staleness.isStale(latest);
}

async function clearHistory(server: Server, uri: vscode.Uri): Promise<void> {
  const options = { modal: true, detail: "Its checkpoints stay, so running it again is quick." };
  const sure = await vscode.window.showWarningMessage(`Clear the run history of ${fileNameOf(uri)}?`, options, "Clear");
  if (sure) await server.request("molgate/clearHistory", { uri: uri.toString() });
}

export function runCommands(server: Server, store: RunStore, panels: Panels): Record<string, Command> {
  function run(document: vscode.TextDocument, options?: RunOptions): void {
    void store.start(document, options);
    panels.showResults(document.uri);
  }

  const atStage =
    (option: "upTo" | "restartFrom", title: string): Command =>
    async (document, named) => {
      const stage = (named as StageName | undefined) ?? (await pickStage(title, store.latest(document.uri)));
      if (stage) run(document, { [option]: stage });
    };

  const onResult =
    (action: (workflow: vscode.Uri, selection: Selection) => unknown): Command =>
    async ({ uri }) => {
      await store.restore(uri);
      const selection = store.selection(uri);
      if (selection) await action(uri, selection);
      else void vscode.window.showInformationMessage("Run the workflow first.");
    };

  return {
    run: (document) => run(document),
    runUpTo: atStage("upTo", "Run up to"),
    restartFrom: atStage("restartFrom", "Restart from"),
    cancel: ({ uri }) => store.cancel(store.latest(uri)),
    showResults: ({ uri }) => panels.showResults(uri),
    async showCircuit(document, id) {
      const { uri } = document;
      if (await needsRunForCircuit(store, uri)) void store.start(document, { upTo: "compile" });
      const panel = panels.showCircuit(uri);
      if (id) panel.choose(id);
    },
    exportCircuit: onResult((uri, selection) =>
      exportCircuit(server, uri, selection, store.staleness.reason(selection.run)),
    ),
    saveResult: onResult(saveResult),
    saveScan: onResult(saveScan),
    saveReport: onResult((uri) => panels.showResults(uri).writeReport()),
    async showHistory({ uri }) {
      await store.restore(uri);
      const chosen = await pickRun(store, uri, "Run history");
      if (!chosen) return;
      store.select(chosen);
      panels.showResults(uri);
    },
    compareRuns: onResult(async (uri, { run }) => {
      const other = await pickRun(store, uri, "Compare the run on show with", run);
      if (other) panels.showResults(uri).compareWith(other);
    }),
    clearHistory: ({ uri }) => clearHistory(server, uri),
  };
}
