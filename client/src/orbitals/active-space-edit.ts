import * as vscode from "vscode";
import type { Server } from "../server";

/** Makes the workflow say `active_space select { orbitals = […] }`, as one edit that one Undo takes back. */
export async function writeSelection(server: Server, document: vscode.TextDocument, orbitals: number[]): Promise<void> {
  const { uri, version } = document;
  const edits = await server.request("molgate/selectOrbitals", { uri: uri.toString(), orbitals });
  // The edits count positions in the text that the server saw.
  if (document.version !== version) return writeSelection(server, document, orbitals);
  const change = new vscode.WorkspaceEdit();
  for (const {
    range: { start, end },
    newText,
  } of edits) {
    change.replace(uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
  }
  await vscode.workspace.applyEdit(change);
}
