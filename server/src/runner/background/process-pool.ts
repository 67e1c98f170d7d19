// The language server's side of the background processes: one for each task under way, and one kept warm.
import type { ChildProcess } from "node:child_process";
import { ComputeError } from "../../support/errors";
import type { Listener } from "../jobs";
import { forkEngine, processEnded } from "./fork";
import type { Report, Task } from "./tasks";

/** The kernels' memory never shrinks, so a process that grew past this is ended rather than kept. */
const MAX_IDLE_BYTES = 800e6;

export interface Assignment<Answer> {
  /** Rejects with a ComputeError if the process fails or dies, and never settles after `cancel`. */
  readonly answer: Promise<Answer>;
  readonly cancel: () => void;
}

export class ProcessPool {
  private readonly processes = new Set<ChildProcess>();
  private idle?: ChildProcess;

  assign<Answer>(task: Task, listener?: Listener): Assignment<Answer> {
    const child = this.idle?.connected ? this.idle : this.start();
    this.idle = undefined;
    let release!: (keep: boolean) => void;

    const answer = new Promise<Answer>((resolve, reject) => {
      let released = false;
      const fail = (error: Error): void => (release(false), reject(error));
      const onError = (error: Error): void => fail(processEnded(error.message));
      const onExit = (code: number | null, signal: string | null): void =>
        fail(processEnded(signal ?? `status ${code}`));
      const onReports = (reports: Report[]): void => {
        for (const report of reports) {
          if (released) return;
          if (report.kind === "event") listener?.(report.event, report.checkpointKey);
          else if (report.kind === "fault") fail(new ComputeError(report.problem));
          else {
            release(report.residentBytes < MAX_IDLE_BYTES);
            resolve(report.value as Answer);
          }
        }
      };
      release = (keep) => {
        if (released) return;
        released = true;
        child.off("message", onReports).off("exit", onExit).off("error", onError);
        if (keep && !this.idle?.connected) this.idle = child;
        else child.kill("SIGKILL");
      };
      child.on("message", onReports).on("exit", onExit).on("error", onError);
      child.send(task);
    });
    return { answer, cancel: () => release(false) };
  }

  dispose(): void {
    for (const child of this.processes) child.kill("SIGKILL");
    this.idle = undefined;
  }

  private start(): ChildProcess {
    const child = forkEngine("engine-thread");
    this.processes.add(child);
    const drop = (): boolean => this.processes.delete(child);
    return child.on("exit", drop).on("error", drop);
  }
}
