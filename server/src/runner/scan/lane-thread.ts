// The entry of a lane's thread.
import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { RunSettings } from "../jobs";
import { runPoint } from "../point-run";
import { openWorkbench } from "../workbench";
import type { FromLane, ToLane } from "./lanes";
import type { CarryExchange } from "./neighbours";

const port = parentPort as MessagePort;
const send = (message: FromLane): void => port.postMessage(message);

/** Each message answers the lane's last one, so none comes unawaited. */
async function nextMessage(): Promise<ToLane> {
  const [message] = (await once(port, "message")) as [ToLane];
  return message;
}

const carries: CarryExchange = {
  post: (point, stage, carry) => send({ kind: "post", point, stage, carry }),
  async receive(point, stage) {
    send({ kind: "receive", point, stage });
    const answer = await nextMessage();
    return answer.kind === "carry" ? answer.carry : null;
  },
};

const bench = await openWorkbench(workerData as RunSettings, carries, (...args) => send({ kind: "event", args }));
for (let order = await nextMessage(); order.kind === "point"; order = await nextMessage()) {
  send({ kind: "outcome", point: order.job.index, outcome: await runPoint(order.job, bench) });
}
bench.store?.enforceLimit();
send({ kind: "closed" });
