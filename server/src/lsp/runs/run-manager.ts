// Starts, follows and cancels the runs of open documents. Each document has at most one under way.
import type { Finding } from "../../language/workflow";
import { toDiagnostic } from "../../language/workflow";
import type { RunEvent, RunStatus } from "../../protocol/events";
import type { Notifications } from "../../protocol/messages";
import type { RunResult } from "../../protocol/result";
import type { StageName } from "../../protocol/stage-names";
import type { ProcessPool } from "../../runner/background/process-pool";
import type { RunAnswer } from "../../runner/background/tasks";
import type { CacheOptions } from "../../runner/checkpoints/location";
import { faultOf } from "../../runner/faults";
import type { RunRequest } from "../../runner/jobs";
import { wholeRunFinding } from "../../runner/run-findings";
import { RunHistory } from "./history";
import { addEvent, headlinesOf, partialResult, pointsOf, type RunRecord, summaryOf } from "./record";

/** So many records stay in memory, where they need no disk. */
const RECENT_RUNS = 8;

export interface LastRun {
  /** As it ran. */
  readonly text: string;
  /** The digests of the files that it read, by path. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** Those of the first point. */
  readonly headlines: Partial<Record<StageName, string>>;
  /** What the run raised, beyond what checking finds. */
  readonly findings: readonly Finding[];
}

interface Watcher {
  readonly send: (notification: Notifications["molgate/runEvent"]) => void;
  /** A document's last run has changed. */
  readonly onChange: (uri: string) => void;
}

export class RunManager {
  private readonly running = new Map<string, { record: RunRecord; stop: () => void }>();
  private readonly last = new Map<string, LastRun>();
  private recent: RunRecord[] = [];

  constructor(
    private readonly pool: ProcessPool,
    private readonly watcher: Watcher,
  ) {}

  start(uri: string, runId: string, request: RunRequest & { cache: CacheOptions }, aside?: boolean): void {
    for (const { record } of this.running.values()) {
      if ((record.uri === uri && !aside && !record.aside) || record.runId === runId) this.cancel(record.runId);
    }
    const record: RunRecord = {
      runId,
      uri,
      text: request.text,
      started: Date.now(),
      cache: request.cache,
      aside,
      points: [],
    };
    const { answer, cancel } = this.pool.assign<RunAnswer>({ kind: "run", request }, (event, checkpointKey) => {
      this.tell(record, event, checkpointKey);
      if (event.kind === "stage-finished" && event.point === 0) this.setLast(record, []);
    });
    this.running.set(runId, { record, stop: cancel });
    answer.then(
      ({ status, head, runFindings }) =>
        this.finish(record, status, { ...head, points: pointsOf(record) }, runFindings),
      (error) => {
        const finding = wholeRunFinding(faultOf(error).problem);
        this.finish(record, "failed", partialResult(record, [toDiagnostic(finding)]), [finding]);
      },
    );
  }

  cancel(runId: string): void {
    const run = this.running.get(runId);
    if (!run) return;
    run.stop();
    this.finish(run.record, "cancelled", partialResult(run.record, []), []);
  }

  cancelAll(): void {
    for (const runId of this.running.keys()) this.cancel(runId);
  }

  /** A run that is under way or recent. */
  record(runId: string): RunRecord | undefined {
    return this.running.get(runId)?.record ?? this.recent.find((record) => record.runId === runId);
  }

  lastRun(uri: string): LastRun | undefined {
    return this.last.get(uri);
  }

  forget(uri: string): void {
    this.last.delete(uri);
  }

  private tell(record: RunRecord, event: RunEvent, checkpointKey?: string): void {
    addEvent(record, event, checkpointKey);
    this.watcher.send({ uri: record.uri, runId: record.runId, event });
  }

  private setLast(record: RunRecord, findings: readonly Finding[]): void {
    if (record.aside) return;
    this.last.set(record.uri, {
      text: record.text,
      inputs: record.planned?.inputs,
      headlines: headlinesOf(record),
      findings,
    });
    this.watcher.onChange(record.uri);
  }

  private finish(record: RunRecord, status: RunStatus, result: RunResult, findings: readonly Finding[]): void {
    if (this.running.get(record.runId)?.record !== record) return;
    this.running.delete(record.runId);
    this.recent = [record, ...this.recent].slice(0, RECENT_RUNS);
    this.setLast(record, findings);
    this.tell(record, { kind: "finished", status, result });
    if (record.planned && !record.aside)
      new RunHistory(record.cache).add({ summary: summaryOf(record, status), record });
  }
}
