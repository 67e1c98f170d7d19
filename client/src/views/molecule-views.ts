// What the geometry preview and the orbital browser have in common.
import * as vscode from "vscode";
import { isSameUri } from "../workflows";
import { saveFile } from "./save-file";

export function wantsWebGl(): boolean {
  return vscode.workspace.getConfiguration("molgate").get("webGl", true);
}

export function savePng(workflow: vscode.Uri, suffix: string, base64: string): Promise<void> {
  return saveFile(workflow, { type: "PNG image", suffix: `${suffix}.png`, contents: Buffer.from(base64, "base64") });
}

/** Calls back when the molecule may have changed: on typing, with any file that it reads, and with the settings. */
export function onMoleculeChange(workflow: vscode.Uri, listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document }) => isSameUri(document.uri, workflow) && listener()),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => isSameUri(uri, workflow) && listener()),
    // The server checks the workflow again when one of its files changes, whichever program wrote it.
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.some((uri) => isSameUri(uri, workflow)) && listener()),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("molgate") && listener()),
    vscode.workspace.onDidGrantWorkspaceTrust(listener),
  );
}
