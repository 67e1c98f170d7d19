// The commands that run workflows and show their results.
import * as vscode from "vscode";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Services } from "../services";
import type { View } from "../views/view";
import { ViewKind } from "../views/view-kind";
import { fileNameOf, LANGUAGE, type WorkflowArgument, workflowFor } from "../workflows";
import { CircuitPanel, isCircuitFile } from "./circuit-panel";
import { pickRun, pickStage } from "./pickers";
import { RunPanel } from "./run-panel";
import { circuitsOf } from "./run-state";
import { type RunOptions, RunStore, type Selection } from "./run-store";
import { exportCircuit, saveResult, saveScan } from "./save-commands";

/** Returns the way to open a workflow's panel and reach its controller. */
function panelsOf<ToView, FromView, Panel>(
  { context }: Services,
  name: string,
  title: string,
  create: (view: View<ToView, FromView>) => Panel,
): (workflow: vscode.Uri) => Panel {
  const panels = new WeakMap<View<ToView, FromView>, Panel>();
  const kind = new ViewKind<ToView, FromView>(context, {
    name,
    title,
    attach: (view) => panels.set(view, create(view)),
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

export function registerRuns(services: Services): RunStore {
  const { context, server } = services;
  const store = new RunStore(services);
  const showResults = panelsOf(
    services,
    "run",
    "Results",
    (view: RunPanel["view"]) => new RunPanel(view, store, services),
  );
  const showCircuit = panelsOf(
    services,
    "circuit",
    "Circuit",
    (view: CircuitPanel["view"]) => new CircuitPanel(view, store, services),
  );

  /** Commands return at once, and the panel shows the run as it goes. */
  function run(document: vscode.TextDocument, options?: RunOptions): void {
    void store.start(document, options);
    showResults(document.uri);
  }

  async function runAt(document: vscode.TextDocument, option: keyof RunOptions, named: unknown): Promise<void> {
    const title = option === "upTo" ? "Run up to" : "Restart from";
    const stage = typeof named === "string" ? (named as StageName) : await pickStage(title, store.latest(document.uri));
    if (stage) run(document, { [option]: stage });
  }

  async function withSelection(
    uri: vscode.Uri,
    action: (uri: vscode.Uri, selection: Selection) => unknown,
  ): Promise<void> {
    await store.restore(uri);
    const selection = store.selection(uri);
    if (selection) await action(uri, selection);
    else void vscode.window.showInformationMessage("Run the workflow first.");
  }

  /** With nothing to show yet, it runs as far as the circuit. */
  async function openCircuit(document: vscode.TextDocument, id: unknown): Promise<void> {
    if (!isCircuitFile(document.uri)) {
      const last = await store.restore(document.uri);
      const { run, point = 0 } = store.selection(document.uri) ?? {};
      const hasCircuit = circuitsOf(run?.points[point]).length > 0;
      const isAnswered =
        last && (last.status === "running" || (last.status === "done" && !last.upTo && !store.isStale(last)));
      if (!hasCircuit && !isAnswered) void store.start(document, { upTo: "compile" });
    }
    const panel = showCircuit(document.uri);
    if (typeof id === "string") panel.choose(id);
  }

  const commands: Record<string, (document: vscode.TextDocument, more: unknown) => unknown> = {
    run: (document) => run(document),
    runUpTo: (document, stage) => runAt(document, "upTo", stage),
    restartFrom: (document, stage) => runAt(document, "restartFrom", stage),
    cancel: ({ uri }) => store.cancel(uri),
    showResults: ({ uri }) => void showResults(uri),
    showCircuit: openCircuit,
    exportCircuit: ({ uri }) => withSelection(uri, (_, selection) => exportCircuit(server, uri, selection)),
    saveResult: ({ uri }) => withSelection(uri, saveResult),
    saveScan: ({ uri }) => withSelection(uri, saveScan),
    saveReport: ({ uri }) => withSelection(uri, () => showResults(uri).writeReport()),
    async showHistory({ uri }) {
      await store.restore(uri);
      const chosen = await pickRun(store, uri, "Run history");
      if (!chosen) return;
      store.select(chosen);
      showResults(uri);
    },
    async clearHistory({ uri }) {
      const question = `Clear the run history of ${fileNameOf(uri)}?`;
      const options = { modal: true, detail: "Its checkpoints stay, so running it again is quick." };
      if (await vscode.window.showWarningMessage(question, options, "Clear")) {
        await server.request("molgate/clearHistory", { uri: uri.toString() });
      }
    },
    compareRuns: ({ uri }) =>
      withSelection(uri, async (_, { run }) => {
        const other = await pickRun(store, uri, "Compare the run on show with", run);
        if (other) showResults(uri).compareWith(other);
      }),
  };

  for (const [name, action] of Object.entries(commands)) {
    const handler = async (argument: WorkflowArgument, more: unknown): Promise<void> => {
      const active = vscode.window.activeTextEditor?.document.uri;
      const circuitFile = name === "showCircuit" && active && isCircuitFile(active) ? active : undefined;
      const document = await workflowFor(argument ?? circuitFile);
      if (document) await action(document, more);
    };
    context.subscriptions.push(vscode.commands.registerCommand(`molgate.${name}`, handler));
  }
  context.subscriptions.push(publishRunning(store), runOnSave(store));
  return store;
}
