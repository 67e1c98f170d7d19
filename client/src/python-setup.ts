// Set Up Python Workers, and the quick fixes for what the editor, not the text, must put right.
import * as vscode from "vscode";
import type { Server } from "./server";
import type { Services } from "./services";
import { LANGUAGE } from "./workflows";

const MANAGE_TRUST = { title: "Manage Workspace Trust", command: "workbench.trust.manage" };

const FIXES: Record<string, vscode.Command | undefined> = {
  "python-worker-missing": { title: "Set Up Python Workers…", command: "molgate.setUpPython" },
  "untrusted-workspace": MANAGE_TRUST,
};

function provideCodeActions(
  _document: unknown,
  _range: unknown,
  { diagnostics }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  return diagnostics.flatMap((diagnostic) => {
    const command = FIXES[typeof diagnostic.code === "object" ? diagnostic.code.value : (diagnostic.code ?? "")];
    return command
      ? [{ title: command.title, kind: vscode.CodeActionKind.QuickFix, diagnostics: [diagnostic], command }]
      : [];
  });
}

async function offer(message: string, { title, command }: vscode.Command): Promise<void> {
  if (await vscode.window.showErrorMessage(message, title)) await vscode.commands.executeCommand(command);
}

async function install(server: Server): Promise<void> {
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: "Setting up the Python workers",
    cancellable: true,
  };
  const problem = await vscode.window.withProgress(options, async (progress, token) => {
    progress.report({ message: "This takes a few minutes. [Show Log](command:molgate.showLog)" });
    const answer = await server
      .request("molgate/setUpPython", {}, token)
      .catch((error: Error) => ({ problem: error.message }));
    return token.isCancellationRequested ? null : answer.problem;
  });
  // The diagnostics that asked for a worker are checked again.
  await server.configure();
  if (problem) void offer(problem, { title: "Show Log", command: "molgate.showLog" });
  else if (problem !== null) void vscode.window.showInformationMessage("The Python workers are ready.");
}

async function setUpPython(server: Server): Promise<void> {
  if (!vscode.workspace.isTrusted) return offer("Python starts only in a trusted workspace.", MANAGE_TRUST);
  const { folder, packages } = await server.request("molgate/pythonPlan", {});
  if (packages.length === 0)
    return void vscode.window.showInformationMessage(`The Python workers are already set up in ${folder}.`);
  const detail = `pip will download ${[...new Set(packages)].join(", ")} and what they need into a private environment:\n${folder}\n\nYour own Python packages are not changed.`;
  const agreed = await vscode.window.showInformationMessage(
    "Set up the Python workers?",
    { modal: true, detail },
    "Set Up",
  );
  if (agreed) await install(server);
}

export function registerPythonSetup({ context, server }: Services): void {
  const kinds = { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] };
  context.subscriptions.push(
    vscode.commands.registerCommand("molgate.setUpPython", () => setUpPython(server)),
    vscode.languages.registerCodeActionsProvider({ language: LANGUAGE }, { provideCodeActions }, kinds),
  );
}
