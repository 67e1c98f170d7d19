import * as vscode from "vscode";
import type { Services } from "./services";
import { fileNameOf, LANGUAGE, readText } from "./workflows";

const FIRST_EXAMPLE = "water.qchem";

interface Example extends vscode.QuickPickItem {
  /** The file's name. */
  description: string;
  text: string;
}

/** An example's first line is its title, and its second says what it shows. */
async function readExample(folder: vscode.Uri, fileName: string): Promise<Example> {
  const text = await readText(vscode.Uri.joinPath(folder, fileName));
  const [label, detail] = text.split(/\r?\n/, 2).map((line) => line.replace(/^#\s*/, ""));
  return { label, detail, description: fileName, text };
}

async function readExamples(folder: vscode.Uri): Promise<Example[]> {
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const others = names.filter((name) => name.endsWith(".qchem") && name !== FIRST_EXAMPLE).sort();
  return Promise.all([FIRST_EXAMPLE, ...others].map((name) => readExample(folder, name)));
}

/** In a folder, the document gets a name that is free there, and Save needs no dialog. */
async function openUntitled({ description, text }: Example): Promise<vscode.TextDocument> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  if (folder?.scheme !== "file") return vscode.workspace.openTextDocument({ language: LANGUAGE, content: text });
  const onDisk = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const open = vscode.workspace.textDocuments.filter(({ isUntitled }) => isUntitled).map(({ uri }) => fileNameOf(uri));
  const taken = new Set([...onDisk, ...open].map((name) => name.toLowerCase()));
  let name = description;
  for (let copy = 2; taken.has(name); copy++) name = description.replace(".qchem", `-${copy}.qchem`);

  const document = await vscode.workspace.openTextDocument(
    vscode.Uri.joinPath(folder, name).with({ scheme: "untitled" }),
  );
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 0), text);
  await vscode.workspace.applyEdit(edit);
  return document;
}

/** Opens an example as an untitled file. The walkthrough names one; otherwise the user picks. */
export function registerNewWorkflow({ context }: Services): void {
  async function newWorkflow(fileName: unknown): Promise<void> {
    const examples = await readExamples(vscode.Uri.joinPath(context.extensionUri, "examples"));
    const options = { title: "New Workflow", placeHolder: "Start from an example", matchOnDetail: true };
    const example =
      examples.find(({ description }) => description === fileName) ??
      (await vscode.window.showQuickPick(examples, options));
    if (!example) return;
    const document = await openUntitled(example);
    // From the walkthrough it opens beside the steps, so that they stay in sight.
    await vscode.window.showTextDocument(
      document,
      fileName === example.description ? vscode.ViewColumn.Two : undefined,
    );
  }

  context.subscriptions.push(
    vscode.commands.registerCommand("molgate.newWorkflow", newWorkflow),
    vscode.commands.registerCommand("molgate.getStarted", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
  );
}
