// A background process: the editor's, or a lane of a scan. Its main thread only passes messages on, so it notices its
// parent's death even while the engine thread is deep in a calculation.
import { constants, setPriority } from "node:os";
import { Worker } from "node:worker_threads";
import { packageFile } from "../../support/package-files";
import { faultOf } from "../faults";
import type { Report } from "./tasks";

const BATCH_INTERVAL_MS = 30;

const thread = process.argv[2];

/** An ordinary exit would wait for the computing threads. */
function die(): void {
  process.kill(process.pid, "SIGKILL");
}

process.on("disconnect", die);
if (!process.connected) die();

// Typing comes before computing. Threads inherit this, so it stands before any is started.
try {
  if (thread === "engine-thread") setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is lower already.
}

let batch: Report[] = [];

function flush(): void {
  if (batch.length > 0) process.send?.(batch, (error: Error | null) => error && die());
  batch = [];
}

function report(message: Report): void {
  batch.push(message);
  if (message.kind !== "event") flush();
  else if (batch.length === 1) setTimeout(flush, BATCH_INTERVAL_MS);
}

const engine = new Worker(packageFile("dist", "server", `${thread}.js`), { execArgv: [] });
engine.on("message", report);
engine.on("error", (error) => report({ kind: "fault", problem: faultOf(error).problem }));
process.on("message", (task) => engine.postMessage(task));
