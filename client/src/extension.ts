import * as vscode from "vscode";
import { Server } from "./server";
import type { Services } from "./services";

const FEATURES: ((services: Services) => void)[] = [];

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Molgate", { log: true });
  context.subscriptions.push(log);
  server = new Server(context, log);
  for (const register of FEATURES) register({ context, server, log });
  // The language client reports its own failure to start.
  server.start().catch((error: Error) => log.error(error));
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
