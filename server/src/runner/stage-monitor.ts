import type { Progress, RunEvent } from "../protocol/events";
import type { StageName } from "../protocol/stage-names";
import type { Listener, RunSettings } from "./jobs";

const PROGRESS_INTERVAL_MS = 80;

/** Past this many points of a convergence plot, every second one is dropped. */
const MAX_STEPS = 500;

/** A long log keeps its start and its end. */
const LOG_HEAD_LINES = 2000;
const LOG_TAIL_LINES = 200;

/** What a stage said as it ran, kept with its checkpoint. */
export interface Trace {
  readonly log: readonly string[];
  readonly steps: readonly Progress[];
}

export function traceEvents(point: number, stage: StageName, { log = [], steps = [] }: Partial<Trace>): RunEvent[] {
  return [
    ...log.map((line): RunEvent => ({ kind: "log", point, stage, line })),
    ...steps.map((progress): RunEvent => ({ kind: "progress", point, stage, progress })),
  ];
}

/** Turns one stage's progress and log into a bounded number of events. */
export class StageMonitor {
  private readonly sendsLog: boolean;
  private readonly sendsSteps: boolean;
  private readonly head: string[] = [];
  private tail: string[] = [];
  private lines = 0;
  private steps: Progress[] = [];
  private stepCount = 0;
  private stepStride = 1;
  private droppedStep?: Progress;
  private lastSent = performance.now();

  constructor(
    private readonly point: number,
    private readonly stage: StageName,
    { logs, exhibits }: RunSettings,
    private readonly listener: Listener,
  ) {
    this.sendsLog = logs === "all" || (logs === "first-point" && point === 0);
    this.sendsSteps = exhibits && point === 0;
  }

  progress(progress: Progress): void {
    const plotted = progress.step !== undefined && this.keepStep(progress) && this.sendsSteps;
    if (!plotted && performance.now() - this.lastSent < PROGRESS_INTERVAL_MS) return;
    this.lastSent = performance.now();
    this.send({ steps: [progress] });
  }

  log(line: string): void {
    if (this.lines++ < LOG_HEAD_LINES) {
      this.head.push(line);
      if (this.sendsLog) this.send({ log: [line] });
    } else if (this.tail.push(line) > 2 * LOG_TAIL_LINES) {
      this.tail = this.tail.slice(-LOG_TAIL_LINES);
    }
  }

  /** Sends what is still owed. */
  close(failed: boolean): Trace {
    const tail = this.tail.slice(-LOG_TAIL_LINES);
    const dropped = this.lines - this.head.length - tail.length;
    if (dropped > 0) tail.unshift(`… ${dropped} lines left out …`);
    const log = [...this.head, ...tail];
    const lastStep = this.droppedStep ? [this.droppedStep] : [];
    if (this.sendsLog || failed) this.send({ log: this.sendsLog ? tail : log });
    if (this.sendsSteps) this.send({ steps: lastStep });
    return { log, steps: [...this.steps, ...lastStep] };
  }

  replay({ log, steps }: Trace): void {
    this.send({ log: this.sendsLog ? log : [], steps: this.sendsSteps ? steps : [] });
  }

  private keepStep(progress: Progress): boolean {
    const kept = this.stepCount++ % this.stepStride === 0;
    this.droppedStep = kept ? undefined : progress;
    if (kept && this.steps.push(progress) > MAX_STEPS) {
      this.steps = this.steps.filter((_, index) => index % 2 === 0);
      this.stepStride *= 2;
    }
    return kept;
  }

  private send(trace: Partial<Trace>): void {
    for (const event of traceEvents(this.point, this.stage, trace)) this.listener(event);
  }
}
