// A lane is a thread with an engine of its own. Lanes take points in order, so the point that one waits for is always
// under way in another.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { StageName } from "../../protocol/stage-names";
import { packageFile } from "../../support/package-files";
import type { Listener, PointJob, PointOutcome, RunSettings } from "../jobs";
import type { Batch } from "./batch";
import type { Carry, CarryExchange } from "./neighbours";

export type ToLane = { kind: "point"; job: PointJob } | { kind: "carry"; carry: Carry | null } | { kind: "close" };

export type FromLane =
  | { kind: "event"; args: Parameters<Listener> }
  | { kind: "receive"; point: number; stage: StageName }
  | { kind: "post"; point: number; stage: StageName; carry: Carry | null }
  | { kind: "outcome"; point: number; outcome: PointOutcome }
  | { kind: "closed" };

/** Runs the points from `first` on. */
export async function runInLanes(batch: Batch, first: number, lanes: number, carries: CarryExchange): Promise<void> {
  const threads = batch.settings.threads || availableParallelism();
  const workers = Array.from({ length: lanes }, (_, lane) => {
    const workerData: RunSettings = { ...batch.settings, threads: Math.floor((threads + lane) / lanes) };
    return new Worker(packageFile("dist", "server", "lane-thread.js"), { workerData, execArgv: [] });
  });
  let next = first;

  function drive(worker: Worker): Promise<void> {
    const send = (message: ToLane): void => worker.postMessage(message);
    const assign = (): void =>
      send(next < batch.pointCount ? { kind: "point", job: batch.job(next++) } : { kind: "close" });

    async function handle(message: FromLane): Promise<void> {
      if (message.kind === "event") batch.listener(...message.args);
      if (message.kind === "post") carries.post(message.point, message.stage, message.carry);
      if (message.kind === "receive")
        send({ kind: "carry", carry: await carries.receive(message.point, message.stage) });
      if (message.kind === "outcome") {
        assign();
        batch.finish(message.point, message.outcome);
      }
    }

    return new Promise((resolve, reject) => {
      worker.on("error", reject);
      worker.on("message", (message: FromLane) => {
        if (message.kind === "closed") resolve();
        else handle(message).catch(reject);
      });
      assign();
    });
  }

  try {
    await Promise.all(workers.map(drive));
  } finally {
    for (const worker of workers) void worker.removeAllListeners("message").terminate();
  }
}
