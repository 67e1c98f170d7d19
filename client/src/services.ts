import type * as vscode from "vscode";
import type { Server } from "./server";

/** What each feature gets when the extension activates. */
export interface Services {
  context: vscode.ExtensionContext;
  server: Server;
  /** The Molgate output channel. */
  log: vscode.LogOutputChannel;
}
