// The thread of the background process that computes, one task at a time.
import { type MessagePort, parentPort } from "node:worker_threads";
import { faultOf } from "../faults";
import { runWorkflow } from "../run-workflow";
import { answer, circuitOfFile } from "./questions";
import type { Report, RunAnswer, Task } from "./tasks";

const port = parentPort as MessagePort;
const report = (message: Report): void => port.postMessage(message);

async function perform(task: Task): Promise<unknown> {
  if (task.kind === "circuit-file") return circuitOfFile(task);
  if (task.kind === "inspect") return answer(task);
  const { status, head, points, runFindings } = await runWorkflow(task.request, (event, checkpointKey) =>
    report({ kind: "event", event, checkpointKey }),
  );
  points[Symbol.dispose]();
  return { status, head, runFindings } satisfies RunAnswer;
}

port.on("message", (task: Task) => {
  perform(task)
    .then((value) => report({ kind: "answer", value, residentBytes: process.memoryUsage.rss() }))
    .catch((error) => report({ kind: "fault", problem: faultOf(error).problem }));
});
