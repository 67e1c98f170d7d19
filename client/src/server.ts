import * as vscode from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import type { Notifications, Requests, ServerSettings } from "../../server/src/protocol/messages";
import { LANGUAGE } from "./workflows";

export type RunNotification = Notifications["molgate/runEvent"];

function currentSettings(): ServerSettings {
  const settings = vscode.workspace.getConfiguration("molgate");
  return {
    threads: settings.get("threads", 0),
    memoryMegabytes: settings.get("memoryMegabytes", 2000),
    cacheFolder: settings.get("cacheFolder", ""),
    cacheMegabytes: settings.get("cacheMegabytes", 2000),
    carry: settings.get("carryAlongScans", true),
    python: settings.get("python", ""),
    executor: settings.get("executor", "local"),
    slurm: settings.get("slurm"),
    trusted: vscode.workspace.isTrusted,
  };
}

/** The language server, with Molgate's own requests typed. Requests wait until it has started. */
export class Server {
  private readonly client: LanguageClient;
  private readonly runEvents = new vscode.EventEmitter<RunNotification>();
  private readonly stops = new vscode.EventEmitter<void>();

  readonly onRunEvent = this.runEvents.event;
  /** The server's process ended, and its runs with it: they send no `finished`. It restarts by itself. */
  readonly onDidStop = this.stops.event;

  constructor(context: vscode.ExtensionContext, outputChannel: vscode.LogOutputChannel) {
    const module = vscode.Uri.joinPath(context.extensionUri, "dist", "server", "language-server.js").fsPath;
    this.client = new LanguageClient(
      "molgate",
      "Molgate",
      { module, transport: TransportKind.ipc, options: { execArgv: [] } },
      { documentSelector: [{ language: LANGUAGE }], initializationOptions: currentSettings, outputChannel },
    );
    context.subscriptions.push(
      this.client.onNotification("molgate/runEvent", (event: RunNotification) => this.runEvents.fire(event)),
      this.client.onDidChangeState(({ oldState }) => oldState === State.Running && this.stops.fire()),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("molgate") && this.configure()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.configure()),
      vscode.commands.registerCommand("molgate.restartServer", () => this.restart()),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.dispose();
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Sends the settings, which makes the server check every workflow again. */
  configure(): Promise<void> {
    return this.client.sendNotification("molgate/configure", currentSettings());
  }

  /** The client gives up by itself on a server that keeps crashing. */
  private restart(): Promise<void> {
    return this.client.isRunning() ? this.client.restart() : this.client.start();
  }
}
