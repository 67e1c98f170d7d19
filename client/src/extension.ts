import * as vscode from "vscode";
import { registerGeometry } from "./geometry/register";
import { registerManual } from "./manual";
import { registerNewWorkflow } from "./new-workflow";
import { registerOrbitals } from "./orbitals/register";
import { registerPythonSetup } from "./python-setup";
import { registerRunLog } from "./run-log";
import { registerRuns } from "./runs/register";
import { Server } from "./server";
import { registerStatusBar } from "./status-bar";

let server: Server | undefined;

/** Does not wait for the language server, which starts in its own process. */
export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Molgate", { log: true });
  context.subscriptions.push(log);
  server = new Server(context, log);
  // The language client reports its own failure to start.
  server.start().catch((error: Error) => log.error(error));

  const services = { context, server, log };
  const store = registerRuns(services);
  registerGeometry(services, store);
  registerOrbitals(services, store);
  registerStatusBar(services, store);
  registerRunLog(services, store);
  registerNewWorkflow(services);
  registerManual(services);
  registerPythonSetup(services);
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
