// Which workflow the user means, and the way back to its text.
import * as vscode from "vscode";

export const LANGUAGE = "qchem";

/** Code lenses pass a string, menus a Uri, the palette nothing. */
export type WorkflowArgument = vscode.Uri | string | undefined;

let focusedView: vscode.Uri | undefined;
const viewFocusChanges = new vscode.EventEmitter<void>();

/** A view says which workflow it shows while it has the focus, so that commands from the palette go there. */
export function noteViewFocus(workflow: vscode.Uri, focused: boolean): void {
  if (focused) focusedView = workflow;
  else if (focusedView === workflow) focusedView = undefined;
  viewFocusChanges.fire();
}

/** Calls back when `currentWorkflow` may have changed. */
export function onDidChangeWorkflow(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    viewFocusChanges.event(listener),
    vscode.window.onDidChangeActiveTextEditor(listener),
    vscode.window.onDidChangeVisibleTextEditors(listener),
    vscode.workspace.onDidOpenTextDocument(listener),
  );
}

/** Calls back when a workflow is renamed or first saved; with no `to` when an untitled one is thrown away. */
export function onDidMoveWorkflow(listener: (from: vscode.Uri, to: vscode.Uri | undefined) => void): vscode.Disposable {
  const savedAs = new WeakMap<vscode.TextDocument, vscode.Uri>();
  return vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri, newUri }) => listener(oldUri, newUri))),
    // No event links an untitled document to the file that it becomes, so its text must.
    vscode.workspace.onDidSaveTextDocument((saved) => {
      for (const document of vscode.workspace.textDocuments) {
        if (document.isUntitled && document.getText().trim() === saved.getText().trim())
          savedAs.set(document, saved.uri);
      }
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (document.isUntitled && document.isClosed) listener(document.uri, savedAs.get(document));
    }),
  );
}

export function openDocumentOf(uri: vscode.Uri | string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** Loads a workflow if it is not open, so that the server knows it. An untitled one that has gone is not made anew. */
export async function documentOf(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const open = openDocumentOf(uri);
  if (!open && uri.scheme === "untitled") throw new Error(`${fileNameOf(uri)} is not open.`);
  return open ?? vscode.workspace.openTextDocument(uri);
}

/** Loads a file that no editor has opened since the window did, so that a result can be held against its text. */
export async function loadText(uri: vscode.Uri): Promise<void> {
  await documentOf(uri).catch(() => undefined);
}

export async function readText(uri: vscode.Uri): Promise<string> {
  return new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
}

export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function isSameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

/** The workflow of the active editor or view, or else the only one in sight. */
export function currentWorkflow(): vscode.Uri | undefined {
  const active = vscode.window.activeTextEditor?.document;
  if (active?.languageId === LANGUAGE) return active.uri;
  if (focusedView) return focusedView;
  const visible = new Set(vscode.window.visibleTextEditors.map((editor) => editor.document));
  const workflows = [...visible].filter((document) => document.languageId === LANGUAGE);
  return workflows.length === 1 ? workflows[0].uri : undefined;
}

/** The open document that a command is meant for. If there is none, the user is told. */
export async function workflowFor(argument: WorkflowArgument): Promise<vscode.TextDocument | undefined> {
  const named = typeof argument === "string" ? vscode.Uri.parse(argument) : argument;
  const uri = named instanceof vscode.Uri && named.scheme !== "webview-panel" ? named : currentWorkflow();
  if (uri) return vscode.workspace.openTextDocument(uri);
  void vscode.window
    .showInformationMessage("Open a .qchem file first, or start from an example.", "New Workflow")
    .then((chosen) => chosen && vscode.commands.executeCommand("molgate.newWorkflow"));
  return undefined;
}

export function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find((editor) => isSameUri(editor.document.uri, uri));
}

/** Shows a workflow with the cursor on a line, counted from 0. */
export async function revealLine(uri: vscode.Uri, line: number): Promise<void> {
  const viewColumn = editorOf(uri)?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(uri, { viewColumn, selection: new vscode.Range(line, 0, line, 0) });
}
