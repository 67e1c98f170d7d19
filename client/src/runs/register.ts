import * as vscode from "vscode";
import type { FromCircuitView, ToCircuitView } from "../../webview/circuit/messages";
import type { FromRunView, ToRunView } from "../../webview/run/messages";
import type { Services } from "../services";
import { ViewKind } from "../views/view-kind";
import { LANGUAGE, type WorkflowArgument, workflowFor } from "../workflows";
import { CircuitPanel, isCircuitFile } from "./circuit-panel";
import { runCommands } from "./commands";
import { RunPanel } from "./run-panel";
import { RunStore } from "./run-store";

/** The manifest shows Cancel by these. */
function publishRunning(store: RunStore): vscode.Disposable {
  let published = "";
  return store.onDidChange(() => {
    const uris = store.running().map(({ uri }) => uri);
    if (uris.join() === published) return;
    published = uris.join();
    const paths = uris.map((uri) => vscode.Uri.parse(uri)).flatMap(({ path, fsPath }) => [path, fsPath]);
    void vscode.commands.executeCommand("setContext", "molgate.running", uris.length > 0);
    void vscode.commands.executeCommand("setContext", "molgate.runningPaths", paths);
  });
}

function runOnSave(store: RunStore): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument((document) => {
    const wanted = vscode.workspace.getConfiguration("molgate", document).get("runOnSave", false);
    if (wanted && document.languageId === LANGUAGE) void store.start(document);
  });
}

/** The circuit file that a menu names, or else that of the active tab, which may be one that opens as no text. */
function circuitFileFor(argument: WorkflowArgument): vscode.Uri | undefined {
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab?.input as { uri?: vscode.Uri } | undefined;
  const uri = typeof argument === "string" ? vscode.Uri.parse(argument) : (argument ?? tab?.uri);
  return uri instanceof vscode.Uri && isCircuitFile(uri) ? uri : undefined;
}

export function registerRuns(services: Services): RunStore {
  const { context, server } = services;
  const store = new RunStore(services);
  const results = new ViewKind<ToRunView, FromRunView, RunPanel>(context, {
    name: "run",
    title: "Results",
    attach: (view) => new RunPanel(view, store, services),
  });
  const circuits = new ViewKind<ToCircuitView, FromCircuitView, CircuitPanel>(context, {
    name: "circuit",
    title: "Circuit",
    attach: (view) => new CircuitPanel(view, store, services),
  });
  const commands = runCommands(server, store, {
    showResults: (workflow) => results.show(workflow),
    showCircuit: (workflow) => circuits.show(workflow),
  });
  for (const [name, command] of Object.entries(commands)) {
    const handler = async (argument: WorkflowArgument, detail: unknown): Promise<void> => {
      const file = name === "showCircuit" && circuitFileFor(argument);
      if (file) return void circuits.show(file);
      const document = await workflowFor(argument);
      if (document) await command(document, typeof detail === "string" ? detail : undefined);
    };
    context.subscriptions.push(vscode.commands.registerCommand(`molgate.${name}`, handler));
  }
  context.subscriptions.push(publishRunning(store), runOnSave(store));
  return store;
}
