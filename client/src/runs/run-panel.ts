// The extension's side of one run panel: it sends the run and its events, and does what the buttons ask.
import * as vscode from "vscode";
import type { RunEvent } from "../../../server/src/protocol/events";
import type { FromRunView, ToRunView } from "../../webview/run/messages";
import type { Services } from "../services";
import { latestOnly } from "../views/latest-only";
import type { View } from "../views/view";
import { loadText, revealLine } from "../workflows";
import { confirmJobs } from "./remote-jobs";
import { saveReport, versions } from "./report-file";
import type { Run } from "./run-state";
import type { RunStore, Selection } from "./run-store";

/** Events are sent together, the less often the more points there are to draw, so that drawing never slows a run. */
const batchMilliseconds = ({ points }: Run): number => Math.min(80 + points.length / 2, 2000);

export class RunPanel {
  /** What the page has been sent; nothing until it is ready. */
  private shown: Partial<Selection> | undefined;
  private other: Run | undefined;
  private reportWanted = false;
  private batch: { event: RunEvent; at: number }[] = [];
  private timer: NodeJS.Timeout | undefined;
  private readonly refreshDetails = latestOnly(
    () => this.sendDetails(),
    (error) => this.services.log.error(error),
  );

  constructor(
    private readonly view: View<ToRunView, FromRunView>,
    private readonly store: RunStore,
    private readonly services: Services,
  ) {
    view.subscriptions.push(
      view.onReady(() => this.load()),
      view.onMessage((message) => this.receive(message)),
      store.onDidSelect(({ run }) => this.shown && run.uri === view.workflow.toString() && this.sendSelection()),
      store.onEvent(({ run, event, at }) => run === this.shown?.run && this.forward(run, event, at)),
      store.staleness.onDidChange(() => this.sendStaleness()),
      { dispose: () => clearTimeout(this.timer) },
    );
  }

  compareWith(other: Run | undefined): void {
    this.other = other;
    this.view.post({ kind: "compare", other });
  }

  /** The page draws the report and sends it back. */
  writeReport(): void {
    this.reportWanted = !this.shown;
    if (this.shown) this.view.post({ kind: "write-report", versions: versions(this.services.context) });
  }

  private async load(): Promise<void> {
    this.shown = undefined;
    await Promise.all([this.store.restore(this.view.workflow), loadText(this.view.workflow)]);
    this.sendSelection();
    this.compareWith(this.other);
    if (this.reportWanted) this.writeReport();
  }

  private sendSelection(): void {
    const { run, point = 0 } = this.store.selection(this.view.workflow) ?? {};
    if (!this.shown || run !== this.shown.run) {
      this.batch = [];
      this.view.post({ kind: "run", run, earlier: run !== this.store.latest(this.view.workflow), now: Date.now() });
    }
    this.shown = { run, point };
    this.view.post({ kind: "point", point });
    this.sendStaleness();
    this.refreshDetails();
  }

  private sendStaleness(): void {
    if (this.shown?.run) this.view.post({ kind: "stale", reason: this.store.staleness.reason(this.shown.run) });
  }

  /** Only the first point's events carry exhibits. Another's are fetched once it has ended. */
  private async sendDetails(): Promise<void> {
    const { run, point = 0 } = this.shown ?? {};
    const status = run?.points[point]?.status;
    if (!run || point === 0 || status === "waiting" || status === "running") return;
    const events = await this.services.server.request("molgate/point", { runId: run.id, point }).catch(() => null);
    if (this.shown?.run === run && this.shown.point === point) this.view.post({ kind: "point-details", point, events });
  }

  private forward(run: Run, event: RunEvent, at: number): void {
    this.batch.push({ event, at });
    if (event.kind === "finished") this.flush();
    else this.timer ??= setTimeout(() => this.flush(), batchMilliseconds(run));
    if (event.kind === "point-finished" && event.point === this.shown?.point) this.refreshDetails();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.view.post({ kind: "events", events: this.batch.splice(0) });
  }

  private receive(message: FromRunView): unknown {
    const { workflow } = this.view;
    const { run, point } = this.shown ?? {};
    const execute = (command: string, ...more: unknown[]): unknown =>
      vscode.commands.executeCommand(`molgate.${command}`, workflow, ...more);
    switch (message.kind) {
      case "command":
        return execute(message.command);
      case "restart":
        return execute("restartFrom", message.stage);
      case "confirm-jobs":
        return run && confirmJobs(this.store, workflow, run);
      case "select-point":
        return run && this.store.selectPoint(run, message.point);
      case "show-latest":
        return this.store.select(this.store.latest(workflow)!);
      case "show-geometry":
        return execute("previewGeometry", point);
      case "show-circuit":
        return execute("showCircuit", message.id);
      case "end-comparison":
        return this.compareWith(undefined);
      case "reveal":
        return revealLine(workflow, message.line - 1);
      case "copy":
        vscode.window.setStatusBarMessage("Copied", 2000);
        return vscode.env.clipboard.writeText(message.text);
      case "report":
        return run && saveReport(this.services.context, workflow, run, message.html);
    }
  }
}
