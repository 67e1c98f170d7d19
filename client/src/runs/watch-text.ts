import * as vscode from "vscode";
import { documentOf, isSameUri } from "../workflows";

/** Calls back when a document's text changes or is opened. */
export function watchText(uri: vscode.Uri, changed: () => void): vscode.Disposable {
  const { workspace } = vscode;
  return vscode.Disposable.from(
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && isSameUri(document.uri, uri)) changed();
    }),
    workspace.onDidOpenTextDocument((document) => isSameUri(document.uri, uri) && changed()),
  );
}

/** Loads a file that no editor has opened since the window did, so that a result can be held against its text. */
export async function loadText(uri: vscode.Uri): Promise<void> {
  await documentOf(uri).catch(() => undefined);
}

/** Calls back when a file is written, as an `export` stage does at each run. */
export function watchFile(uri: vscode.Uri, written: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*"),
  );
  const check = (changed: vscode.Uri): unknown => isSameUri(changed, uri) && written();
  return vscode.Disposable.from(watcher.onDidChange(check), watcher.onDidCreate(check), watcher);
}
