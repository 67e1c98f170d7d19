import type { Progress } from "../protocol/events";
import type { StageName } from "../protocol/stage-names";
import type { Listener } from "./jobs";

const PROGRESS_INTERVAL_MS = 80;

/** So many points of the first scan point's convergence plot pass however fast they come. */
const UNTHROTTLED_STEPS = 300;

/** A long log keeps its start and its end. */
const LOG_HEAD_LINES = 2000;
const LOG_TAIL_LINES = 200;

/** Turns one stage's progress and log into a bounded number of events. */
export class StageMonitor {
  private readonly head: string[] = [];
  private tail: string[] = [];
  private lines = 0;
  private steps = 0;
  private lastProgress = performance.now();

  constructor(
    private readonly point: number,
    private readonly stage: StageName,
    private readonly listener: Listener,
    private readonly sendsLog: boolean,
  ) {}

  progress(progress: Progress): void {
    const now = performance.now();
    const plotted = this.point === 0 && progress.step !== undefined && this.steps++ < UNTHROTTLED_STEPS;
    if (!plotted && now - this.lastProgress < PROGRESS_INTERVAL_MS) return;
    this.lastProgress = now;
    this.listener({ kind: "progress", point: this.point, stage: this.stage, progress });
  }

  log(line: string): void {
    if (this.lines++ < LOG_HEAD_LINES) {
      this.head.push(line);
      if (this.sendsLog) this.send([line]);
    } else if (this.tail.push(line) > 2 * LOG_TAIL_LINES) {
      this.tail = this.tail.slice(-LOG_TAIL_LINES);
    }
  }

  /** Sends what is still owed, and returns the whole log. */
  close(failed: boolean): string[] {
    const tail = this.tail.slice(-LOG_TAIL_LINES);
    const dropped = this.lines - this.head.length - tail.length;
    if (dropped > 0) tail.unshift(`… ${dropped} lines left out …`);
    const log = [...this.head, ...tail];
    if (this.sendsLog) this.send(tail);
    else if (failed) this.send(log);
    return log;
  }

  send(lines: readonly string[]): void {
    for (const line of lines) this.listener({ kind: "log", point: this.point, stage: this.stage, line });
  }
}
