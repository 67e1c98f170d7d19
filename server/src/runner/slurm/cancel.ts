import { digestOf } from "../checkpoints/keys";
import { cancelNamed, queuedJobs } from "./commands";
import { JobFolder } from "./job-folder";

/** How the names of all jobs of one workflow begin. */
export function jobPrefix(workflowPath: string): string {
  return `molgate-${digestOf(workflowPath).slice(0, 8)}-`;
}

/** Cancels the jobs whose names begin so, and returns how many tasks there were. */
export async function cancelJobs(prefix: string): Promise<number> {
  const jobs = (await queuedJobs()).filter(({ name }) => name.startsWith(prefix));
  for (const [name, path] of new Map(jobs.map((job) => [job.name, job.folder]))) {
    // A client that is still watching must not take them for killed tasks.
    const folder = new JobFolder(path);
    if (folder.has("batch")) folder.write("cancelled", true);
    await cancelNamed(name);
  }
  return jobs.length;
}
