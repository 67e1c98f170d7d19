// A lane is a thread with an engine and a heap of its own, which runs one point at a time.
import { Worker } from "node:worker_threads";
import type { StageName } from "../../protocol/stage-names";
import { packageFile } from "../../support/package-files";
import { faultOf } from "../faults";
import type { Listener, PointJob, PointOutcome } from "../jobs";
import { abandonPoint, type Batch } from "./batch";
import type { Carry, CarryExchange } from "./neighbours";

export type ToLane =
  { kind: "point"; job: PointJob; threads: number } | { kind: "carry"; carry: Carry | null } | { kind: "close" };

export type FromLane =
  | { kind: "event"; args: Parameters<Listener> }
  | { kind: "receive"; point: number; stage: StageName }
  | { kind: "post"; args: Parameters<CarryExchange["post"]> }
  | { kind: "outcome"; outcome: PointOutcome }
  | { kind: "closed" };

export class Lane {
  private worker?: Worker;

  constructor(
    private readonly batch: Batch,
    private readonly carries: CarryExchange,
  ) {}

  /** If the thread dies, as when its heap overflows, that point fails and the next gets a new thread. */
  async run(job: PointJob, threads: number): Promise<PointOutcome> {
    let stage = job.stages[0].name;
    try {
      return await this.ask<PointOutcome>({ kind: "point", job, threads }, (message, reply) => {
        if (message.kind === "post") this.carries.post(...message.args);
        if (message.kind === "receive") {
          void this.carries.receive(message.point, message.stage).then((carry) => this.send({ kind: "carry", carry }));
        }
        if (message.kind === "event") {
          if (message.args[0].kind === "stage-started") stage = message.args[0].stage;
          this.batch.listener(...message.args);
        }
        if (message.kind === "outcome") reply(message.outcome);
      });
    } catch (error) {
      this.stop();
      for (const { name } of job.stages) this.carries.post(job.index, name, null);
      return abandonPoint(this.batch, job.index, stage, faultOf(error).problem);
    }
  }

  /** Lets it finish its housekeeping. */
  async close(): Promise<void> {
    if (this.worker) await this.ask<void>({ kind: "close" }, (_, reply) => reply()).catch(() => {});
    this.stop();
  }

  stop(): void {
    void this.worker?.removeAllListeners("message").terminate();
    this.worker = undefined;
  }

  private send(message: ToLane): void {
    this.worker?.postMessage(message);
  }

  private ask<Answer>(
    order: ToLane,
    hear: (message: FromLane, reply: (answer: Answer) => void) => void,
  ): Promise<Answer> {
    const options = { workerData: this.batch.settings, execArgv: [] };
    const worker = (this.worker ??= new Worker(packageFile("dist", "server", "lane-thread.js"), options));
    return new Promise((resolve, reject) => {
      worker.removeAllListeners("error").on("error", reject);
      worker.removeAllListeners("message").on("message", (message: FromLane) => hear(message, resolve));
      this.send(order);
    });
  }
}
