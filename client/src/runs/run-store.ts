import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { RunEvent } from "../../../server/src/protocol/events";
import type { RunSummary } from "../../../server/src/protocol/messages";
import { RESULT_FORMAT, type RunResult } from "../../../server/src/protocol/result";
import type { StageName } from "../../../server/src/protocol/stage-names";
import type { Services } from "../services";
import { fileNameOf, onDidMoveWorkflow } from "../workflows";
import { applyEvent, newRun, replayedRun, type Run } from "./run-state";
import { Staleness } from "./staleness";

export interface RunOptions {
  upTo?: StageName;
  restartFrom?: StageName;
  /** The codes of the remote jobs that the user has agreed to. */
  confirmed?: string[];
}

/** What the views of a workflow show: its latest run unless the user chose an earlier one, and a point from 0. */
export interface Selection {
  run: Run;
  point: number;
}

interface Started {
  run: Run;
  ended: Promise<Run>;
}

type Key = vscode.Uri | string;

/** Starts runs, and keeps each workflow's latest. */
export class RunStore {
  private readonly latestRuns = new Map<string, Run>();
  private readonly selections = new Map<string, Selection>();
  /** By id. A run that another has replaced stays here until the server ends it. */
  private readonly inProgress = new Map<string, { run: Run; resolve: (run: Run) => void }>();
  private readonly changes = new vscode.EventEmitter<Run>();
  private readonly events = new vscode.EventEmitter<{ run: Run; event: RunEvent; at: number }>();
  private readonly selects = new vscode.EventEmitter<Selection>();
  private readonly pointSelects = new vscode.EventEmitter<Selection>();

  /** A workflow's latest run began, moved on or ended. */
  readonly onDidChange = this.changes.event;
  readonly onEvent = this.events.event;
  /** Another run or point is to be shown. */
  readonly onDidSelect = this.selects.event;
  /** The user chose a point of a scan. */
  readonly onDidSelectPoint = this.pointSelects.event;
  readonly staleness: Staleness;

  constructor(private readonly services: Services) {
    const { context, server } = services;
    this.staleness = new Staleness(server, () => [
      ...this.latestRuns.values(),
      ...[...this.selections.values()].map(({ run }) => run),
    ]);
    context.subscriptions.push(
      this.staleness,
      server.onRunEvent(({ runId, event }) => this.receive(runId, event)),
      server.onDidStop(() => {
        for (const id of [...this.inProgress.keys()]) this.abandon(id, "The language server stopped during the run.");
      }),
      onDidMoveWorkflow((from, to) => this.move(from, to)),
    );
  }

  latest(uri: Key): Run | undefined {
    return this.latestRuns.get(uri.toString());
  }

  selection(uri: Key): Selection | undefined {
    return this.selections.get(uri.toString());
  }

  running(): Run[] {
    return [...this.latestRuns.values()].filter(({ status }) => status === "running");
  }

  /** Starts the workflow's next run. Resolves when it has ended, however it ends. */
  start(document: vscode.TextDocument, options: RunOptions = {}): Promise<Run> {
    const { run, ended } = this.launch(document, options);
    this.adopt(run);
    return ended;
  }

  /** Starts a run for one view. The workflow's other views, its history and its run in progress stay as they are. */
  startAside(document: vscode.TextDocument, options: RunOptions): Started {
    return this.launch(document, { ...options, aside: true });
  }

  async cancel(run: Run | undefined): Promise<void> {
    if (run?.status === "running") await this.services.server.request("molgate/cancel", { runId: run.id });
  }

  select(run: Run, point = 0): void {
    const selection = { run, point };
    this.selections.set(run.uri, selection);
    this.selects.fire(selection);
    void this.staleness.checkFiles(run);
  }

  selectPoint(run: Run, point: number): void {
    if (!run.points[point]) return;
    this.select(run, point);
    this.pointSelects.fire({ run, point });
  }

  /** Finished runs, newest first. */
  history(uri: vscode.Uri): Promise<RunSummary[]> {
    return this.services.server.request("molgate/history", { uri: uri.toString() });
  }

  /** A run from the history, unless it has been cleared. */
  async load(uri: vscode.Uri, runId: string): Promise<Run | undefined> {
    if (this.latest(uri)?.id === runId) return this.latest(uri);
    const replay = await this.services.server.request("molgate/replay", { runId });
    return replay ? replayedRun(replay, fileNameOf(uri)) : undefined;
  }

  /** The workflow's latest run, from the history if there has been none since the window opened. */
  async restore(uri: vscode.Uri): Promise<Run | undefined> {
    if (this.latest(uri)) return this.latest(uri);
    try {
      const [newest] = await this.history(uri);
      const run = newest && (await this.load(uri, newest.runId));
      if (run && !this.latest(uri)) this.adopt(run);
    } catch (error) {
      this.services.log.warn(`The last run of ${fileNameOf(uri)} could not be read: ${(error as Error).message}`);
    }
    return this.latest(uri);
  }

  private launch(document: vscode.TextDocument, options: RunOptions & { aside?: boolean }): Started {
    const uri = document.uri.toString();
    const request = { id: randomUUID(), uri, fileName: fileNameOf(document.uri), text: document.getText() };
    const run = newRun({ ...request, startedAt: Date.now(), upTo: options.upTo });
    const ended = new Promise<Run>((resolve) => this.inProgress.set(run.id, { run, resolve }));
    this.services.server
      .request("molgate/run", { uri, runId: run.id, ...options })
      .catch((error: Error) => this.abandon(run.id, `The run did not start: ${error.message}`));
    return { run, ended };
  }

  private adopt(run: Run): void {
    this.latestRuns.set(run.uri, run);
    this.select(run);
    this.changes.fire(run);
  }

  /** A finished run follows its workflow to a new name. The next file of the old name must not get it. */
  private move(from: vscode.Uri, to: vscode.Uri | undefined): void {
    const run = this.latest(from);
    void this.cancel(run);
    this.latestRuns.delete(from.toString());
    this.selections.delete(from.toString());
    if (run && to && run.status !== "running") this.adopt({ ...run, uri: to.toString(), fileName: fileNameOf(to) });
  }

  private receive(runId: string, event: RunEvent): void {
    const entry = this.inProgress.get(runId);
    if (!entry) return;
    const { run, resolve } = entry;
    const at = Date.now();
    applyEvent(run, event, at);
    this.events.fire({ run, event, at });
    if ((this.latest(run.uri) ?? run) === run) this.changes.fire(run);
    if (event.kind !== "finished") return;
    this.inProgress.delete(runId);
    resolve(run);
  }

  private abandon(runId: string, message: string): void {
    const diagnostic = { severity: "error", code: "run-interrupted", message, line: 1, column: 1 } as const;
    const result: RunResult = { format: RESULT_FORMAT, diagnostics: [diagnostic], points: [] };
    this.receive(runId, { kind: "finished", status: "failed", result });
  }
}
