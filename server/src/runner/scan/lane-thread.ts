// The thread of a lane that computes.
import { once } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { cloneBytes, fromCloneBytes } from "../checkpoints/encoding";
import { runPoint } from "../point-run";
import type { Workbench } from "../stage-run";
import { openWorkbench } from "../workbench";
import { boundGarbage, optimizeSparingly } from "./v8-memory";
import type { FromLane, ToLane } from "./lane";
import type { Carry, CarryExchange } from "./neighbours";

const port = parentPort as MessagePort;
const send = (message: FromLane): void => port.postMessage(message);

/** Each message answers the lane's last one, so none comes unawaited. */
async function nextMessage(): Promise<ToLane> {
  const [message] = (await once(port, "message")) as [ToLane];
  return message;
}

const carries: CarryExchange = {
  post: (point, stage, carry, early) => send({ kind: "post", args: [point, stage, carry && cloneBytes(carry), early] }),
  async receive(point, stage) {
    send({ kind: "receive", point, stage });
    const answer = await nextMessage();
    const parcel = answer.kind === "carry" ? answer.carry : null;
    return parcel instanceof Uint8Array ? (fromCloneBytes(parcel) as Carry) : parcel;
  },
};

async function serve(): Promise<void> {
  let bench: Workbench | undefined;
  for (let order = await nextMessage(); order.kind === "point"; order = await nextMessage()) {
    if (!bench && order.job.pointCount > 1) optimizeSparingly();
    if (bench?.settings.threads !== order.settings.threads) {
      bench?.store?.enforceLimit();
      bench = await openWorkbench(order.settings, carries, (...args) => send({ kind: "event", args }));
    }
    send({ kind: "outcome", outcome: await runPoint(order.job, bench), residentBytes: process.memoryUsage.rss() });
    boundGarbage();
  }
  bench?.store?.enforceLimit();
  send({ kind: "closed" });
}

void serve();
