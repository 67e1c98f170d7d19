import { resolve } from "node:path";
import { faultOf } from "../runner/faults";
import { counted } from "../support/quantities";
import { EXIT_STATUS, reportFault } from "./output";

export async function cancelCommand(file: string): Promise<void> {
  const { cancelJobs, jobPrefix } = await import("../runner/slurm/cancel");
  const tasks = await cancelJobs(jobPrefix(resolve(file)));
  process.stdout.write(
    tasks > 0 ? `Cancelled ${counted(tasks, "task")}.\n` : "This workflow has no jobs in the queue.\n",
  );
}

/** Ctrl-C asks for the jobs to end. Any other death of this client leaves them to run. */
export function cancelOnInterrupt(jobName: string): void {
  if (process.listenerCount("SIGINT") > 0) return;
  process.once("SIGINT", () => {
    void import("../runner/slurm/cancel")
      .then(({ cancelJobs }) => cancelJobs(jobName))
      .then(() => process.stderr.write("\nCancelled the run's jobs on Slurm.\n"))
      .catch((error) => reportFault(faultOf(error)))
      .finally(() => process.exit(EXIT_STATUS.cancelled));
  });
}
