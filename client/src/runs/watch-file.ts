import * as vscode from "vscode";
import { isSameUri } from "../workflows";

/** Calls back when a file's text changes in an editor, and when it is written, as an `export` stage does at each run. */
export function watchFile(uri: vscode.Uri, changed: () => void): vscode.Disposable {
  const { workspace } = vscode;
  const watcher = workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*"));
  const check = (other: vscode.Uri): unknown => isSameUri(other, uri) && changed();
  return vscode.Disposable.from(
    watcher.onDidChange(check),
    watcher.onDidCreate(check),
    watcher,
    workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && check(document.uri),
    ),
  );
}
