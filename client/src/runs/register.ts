import * as vscode from "vscode";
import type { Services } from "../services";
import type { View } from "../views/view";
import { ViewKind } from "../views/view-kind";
import { LANGUAGE, type WorkflowArgument, workflowFor } from "../workflows";
import { CircuitPanel, isCircuitFile } from "./circuit-panel";
import { runCommands } from "./commands";
import { RunPanel } from "./run-panel";
import { RunStore } from "./run-store";

/** Returns the way to open a workflow's panel and reach its controller. */
function panelsOf<ToView, FromView, Panel>(
  services: Services,
  store: RunStore,
  name: string,
  title: string,
  Controller: new (view: View<ToView, FromView>, store: RunStore, services: Services) => Panel,
): (workflow: vscode.Uri) => Panel {
  const panels = new WeakMap<View<ToView, FromView>, Panel>();
  const kind = new ViewKind<ToView, FromView>(services.context, {
    name,
    title,
    attach: (view) => panels.set(view, new Controller(view, store, services)),
  });
  return (workflow) => panels.get(kind.show(workflow))!;
}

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
  const panels = {
    showResults: panelsOf(services, store, "run", "Results", RunPanel),
    showCircuit: panelsOf(services, store, "circuit", "Circuit", CircuitPanel),
  };
  const commands = runCommands(server, store, panels);
  for (const [name, command] of Object.entries(commands)) {
    const handler = async (argument: WorkflowArgument, detail: unknown): Promise<void> => {
      const file = name === "showCircuit" && circuitFileFor(argument);
      if (file) return void panels.showCircuit(file);
      const document = await workflowFor(argument);
      if (document) await command(document, typeof detail === "string" ? detail : undefined);
    };
    context.subscriptions.push(vscode.commands.registerCommand(`molgate.${name}`, handler));
  }
  context.subscriptions.push(publishRunning(store), runOnSave(store));
  return store;
}
