// A lane is a background process with an engine of its own, which runs one point at a time.
import type { ChildProcess } from "node:child_process";
import type { StageName } from "../../protocol/stage-names";
import { ComputeError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { forkEngine, processEnded } from "../background/fork";
import { faultOf } from "../faults";
import type { Listener, PointJob, PointOutcome, RunSettings } from "../jobs";
import { abandonPoint, type Batch } from "./batch";
import type { CarryExchange, Parcel } from "./neighbours";

export type ToLane =
  { kind: "point"; job: PointJob; settings: RunSettings } | { kind: "carry"; carry: Parcel | null } | { kind: "close" };

export type FromLane =
  | { kind: "event"; args: Parameters<Listener> }
  | { kind: "receive"; point: number; stage: StageName }
  | { kind: "post"; args: Parameters<CarryExchange<Uint8Array>["post"]> }
  | { kind: "outcome"; outcome: PointOutcome; residentBytes: number }
  | { kind: "fault"; problem: Problem }
  | { kind: "closed" };

export class Lane {
  /** After its last point. */
  residentBytes = 0;
  private child?: ChildProcess;

  constructor(
    private readonly batch: Batch,
    private readonly carries: CarryExchange<Parcel>,
  ) {}

  /** If the process dies, as when its heap overflows, that point fails and the next gets a new one. */
  async run(job: PointJob, threads: number): Promise<PointOutcome> {
    let stage = job.stages[0].name;
    try {
      return await this.ask<PointOutcome>(
        { kind: "point", job, settings: { ...this.batch.settings, threads } },
        (message, reply) => {
          if (message.kind === "post") this.carries.post(...message.args);
          if (message.kind === "receive") {
            void this.carries
              .receive(message.point, message.stage)
              .then((carry) => this.send({ kind: "carry", carry }));
          }
          if (message.kind === "event") {
            if (message.args[0].kind === "stage-started") stage = message.args[0].stage;
            this.batch.listener(...message.args);
          }
          if (message.kind === "outcome") {
            this.residentBytes = message.residentBytes;
            reply(message.outcome);
          }
        },
      );
    } catch (error) {
      this.stop();
      for (const { name } of job.stages) this.carries.post(job.index, name, null);
      return abandonPoint(this.batch, job.index, stage, faultOf(error).problem);
    }
  }

  /** Lets it finish its housekeeping. */
  async close(): Promise<void> {
    if (this.child) await this.ask<void>({ kind: "close" }, (_, reply) => reply()).catch(() => {});
    this.stop();
  }

  stop(): void {
    this.child?.removeAllListeners("message").kill("SIGKILL");
    this.child = undefined;
  }

  /** A process that cannot be reached is about to report its exit. */
  private send(message: ToLane): void {
    this.child?.send(message, () => {});
  }

  private ask<Answer>(
    order: ToLane,
    hear: (message: FromLane, reply: (answer: Answer) => void) => void,
  ): Promise<Answer> {
    const child = (this.child = this.child?.connected ? this.child : forkEngine("lane-thread"));
    return new Promise((resolve, reject) => {
      for (const event of ["error", "exit", "message"]) child.removeAllListeners(event);
      child.on("error", (error) => reject(processEnded(error.message)));
      child.on("exit", (status, signal) => reject(processEnded(signal ?? `status ${status}`)));
      child.on("message", (messages: FromLane[]) => {
        for (const message of messages) {
          if (message.kind === "fault") reject(new ComputeError(message.problem));
          else hear(message, resolve);
        }
      });
      this.send(order);
    });
  }
}
