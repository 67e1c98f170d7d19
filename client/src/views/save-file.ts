import { homedir } from "node:os";
import * as vscode from "vscode";
import { fileNameOf } from "../workflows";

export interface FileToSave {
  /** The file type as the dialog names it: "PNG image". */
  type: string;
  /** Follows the workflow's name: "-circuit.svg" suggests water-circuit.svg. */
  suffix: string;
  contents: string | Uint8Array;
}

function folderOf(workflow: vscode.Uri): vscode.Uri {
  if (workflow.scheme !== "untitled") return vscode.Uri.joinPath(workflow, "..");
  return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
}

/** Asks where to save, suggesting a place beside the workflow, and writes the file. A failure is shown to the user. */
export async function saveFile(workflow: vscode.Uri, { type, suffix, contents }: FileToSave): Promise<void> {
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folderOf(workflow), fileNameOf(workflow).replace(/\.qchem$/i, "") + suffix),
    filters: { [type]: [suffix.slice(suffix.lastIndexOf(".") + 1)] },
  });
  if (!target) return;
  try {
    await vscode.workspace.fs.writeFile(target, typeof contents === "string" ? Buffer.from(contents) : contents);
    vscode.window.setStatusBarMessage(`Saved ${fileNameOf(target)}`, 5000);
  } catch (error) {
    void vscode.window.showErrorMessage(`${fileNameOf(target)} was not saved: ${(error as Error).message}`);
  }
}
