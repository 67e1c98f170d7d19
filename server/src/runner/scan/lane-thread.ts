// The entry of a lane's thread.
import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { setThreadCount } from "../../numerics/runtime/thread-pool";
import type { RunSettings } from "../jobs";
import { runPoint } from "../point-run";
import { openWorkbench } from "../workbench";
import { boundGarbage } from "./garbage";
import type { FromLane, ToLane } from "./lane";
import type { CarryExchange } from "./neighbours";

const port = parentPort as MessagePort;
const send = (message: FromLane): void => port.postMessage(message);

/** Each message answers the lane's last one, so none comes unawaited. */
async function nextMessage(): Promise<ToLane> {
  const [message] = (await once(port, "message")) as [ToLane];
  return message;
}

const carries: CarryExchange = {
  post: (...args) => send({ kind: "post", args }),
  async receive(point, stage) {
    send({ kind: "receive", point, stage });
    const answer = await nextMessage();
    return answer.kind === "carry" ? answer.carry : null;
  },
};

async function serve(): Promise<void> {
  const bench = await openWorkbench(workerData as RunSettings, carries, (...args) => send({ kind: "event", args }));
  for (let order = await nextMessage(); order.kind === "point"; order = await nextMessage()) {
    const { job, threads } = order;
    setThreadCount(threads);
    send({ kind: "outcome", outcome: await runPoint(job, { ...bench, settings: { ...bench.settings, threads } }) });
    boundGarbage();
  }
  bench.store?.enforceLimit();
  send({ kind: "closed" });
}

void serve();
