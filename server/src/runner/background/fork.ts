import { type ChildProcess, fork } from "node:child_process";
import { ComputeError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { runnerProblem } from "../faults";

/** Starts a background process, which ends with this one. Its messages come in lists. */
export function forkEngine(thread: "engine-thread" | "lane-thread"): ChildProcess {
  // Standard output may be the protocol's channel, and the editor's own Node options would break the child.
  return fork(packageFile("dist", "server", "background.js"), [thread], {
    execArgv: [],
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    // Only lanes exchange typed arrays.
    serialization: thread === "lane-thread" ? "advanced" : "json",
  });
}

export function processEnded(cause: string): ComputeError {
  const message =
    `The process that was computing ended unexpectedly (${cause}), perhaps for lack of memory. ` +
    "Run the workflow again: it goes on from the finished stages. If it ends again, choose a smaller problem.";
  return new ComputeError(runnerProblem("process-ended", message));
}
