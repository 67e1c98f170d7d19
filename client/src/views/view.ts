import * as vscode from "vscode";
import type { Envelope } from "../../webview/shared/envelope";
import { noteViewFocus } from "../workflows";

/** One open panel, which shows one workflow. */
export class View<ToView, FromView> {
  private readonly messages = new vscode.EventEmitter<FromView>();
  private readonly loads = new vscode.EventEmitter<{ again: boolean }>();
  private queue: ToView[] | undefined = [];
  private closed = false;

  /** Disposed of when the panel closes. */
  readonly subscriptions: vscode.Disposable[] = [this.messages, this.loads];
  readonly onMessage = this.messages.event;
  /** The page has loaded, or loaded again after being moved to another window: send it all that it shows. */
  readonly onReady = this.loads.event;

  constructor(
    readonly panel: vscode.WebviewPanel,
    readonly workflow: vscode.Uri,
  ) {
    noteViewFocus(workflow, panel.active);
    this.subscriptions.push(
      panel.webview.onDidReceiveMessage((envelope: Envelope<FromView>) => this.receive(envelope)),
      panel.onDidChangeViewState(() => noteViewFocus(workflow, panel.active)),
    );
    panel.onDidDispose(() => {
      this.closed = true;
      noteViewFocus(workflow, false);
      vscode.Disposable.from(...this.subscriptions).dispose();
    });
  }

  /** Messages wait, in order, until the page is ready. After the panel has closed they are dropped. */
  post(message: ToView): void {
    if (this.queue) this.queue.push(message);
    else if (!this.closed) void this.panel.webview.postMessage(message);
  }

  private receive(envelope: Envelope<FromView>): void {
    if (envelope.kind === "message") return this.messages.fire(envelope.message);
    const waiting = this.queue;
    this.queue = undefined;
    for (const message of waiting ?? []) this.post(message);
    this.loads.fire({ again: !waiting });
  }
}
