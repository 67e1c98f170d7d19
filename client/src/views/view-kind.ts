import * as vscode from "vscode";
import { type SavedState, STATE_FORMAT } from "../../webview/shared/envelope";
import { editorOf, fileNameOf, onDidMoveWorkflow } from "../workflows";
import { pageHtml } from "./page";
import { View } from "./view";

interface ViewDefinition<ToView, FromView, Controller> {
  /** Its folder in client/webview. The manifest needs `onWebviewPanel:molgate.NAME`. */
  name: string;
  /** The tab reads "Title: water.qchem". */
  title: string;
  /** Connects a panel that has just opened, or come back after a window reload. */
  attach(view: View<ToView, FromView>): Controller;
}

/** The column to the right of a workflow's editor. */
function columnBeside(workflow: vscode.Uri): vscode.ViewColumn {
  return (editorOf(workflow)?.viewColumn ?? vscode.ViewColumn.One) + 1;
}

/** The panels of one kind: at most one for each workflow, so that two workflows never share one. */
export class ViewKind<ToView, FromView, Controller> {
  private readonly open = new Map<string, { panel: vscode.WebviewPanel; controller: Controller }>();
  private readonly viewType: string;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly definition: ViewDefinition<ToView, FromView, Controller>,
  ) {
    this.viewType = `molgate.${definition.name}`;
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(this.viewType, {
        deserializeWebviewPanel: (panel, state: SavedState | undefined) => Promise.resolve(this.restore(panel, state)),
      }),
      onDidMoveWorkflow((from, to) => this.move(from, to)),
    );
  }

  /** Opens the workflow's panel beside its editor, or brings it to the front. The editor keeps the focus. */
  show(workflow: vscode.Uri, viewColumn = columnBeside(workflow)): Controller {
    const open = this.open.get(workflow.toString());
    open?.panel.reveal(undefined, true);
    if (open) return open.controller;
    const title = `${this.definition.title}: ${fileNameOf(workflow)}`;
    const place = { viewColumn, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(this.viewType, title, place, { retainContextWhenHidden: true });
    return this.adopt(panel, workflow);
  }

  private move(from: vscode.Uri, to: vscode.Uri | undefined): void {
    const panel = this.open.get(from.toString())?.panel;
    if (panel && to) this.show(to, panel.viewColumn);
    panel?.dispose();
  }

  private restore(panel: vscode.WebviewPanel, state: SavedState | undefined): void {
    if (state?.format !== STATE_FORMAT || this.open.has(state.workflow)) panel.dispose();
    else this.adopt(panel, vscode.Uri.parse(state.workflow));
  }

  private adopt(panel: vscode.WebviewPanel, workflow: vscode.Uri): Controller {
    const assets = vscode.Uri.joinPath(this.context.extensionUri, "dist", "webview");
    const controller = this.definition.attach(new View(panel, workflow));
    this.open.set(workflow.toString(), { panel, controller });
    panel.onDidDispose(() => this.open.delete(workflow.toString()));
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, "media", "icon.png");
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.html = pageHtml(panel.webview, assets, this.definition.name, workflow);
    return controller;
  }
}
