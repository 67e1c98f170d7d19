// Runs a batch as a Slurm job array. The jobs and their folder are named by what they compute, so a client that starts
// again finds them, and submits only what is neither finished nor queued.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SlurmOptions } from "../../protocol/messages";
import { ComputeError, InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { digestOf, digestsOfFiles, engineVersion } from "../checkpoints/keys";
import { reasonOf, runnerProblem } from "../faults";
import { runsBy } from "../stage-order";
import { abandonPoint, type Batch } from "../scan/batch";
import { isOnLongChain } from "../scan/neighbours";
import { jobPrefix } from "./cancel";
import { type QueuedJob, queuedJobs, type Submission, submit } from "./commands";
import { type BatchRecord, JobFolder, jobsFolder, pointsOfTask } from "./job-folder";

/** Slurm's default limit on the size of an array. */
const DEFAULT_TASKS = 1000;
const MAX_ATTEMPTS = 3;

/** A busy controller often fails to answer; so many failures in a row end the run. */
const MAX_SILENCES = 10;

/** The same for two runs exactly when one can take over the other's jobs. */
function jobName(batch: Batch, record: BatchRecord): string {
  const { scope, memoryBytes, carry, upTo, restartFrom, cache, confirmed, python } = record.settings;
  const jobs = Array.from({ length: batch.pointCount }, (_, point) => digestOf(batch.job(point)));
  const files = digestsOfFiles(scope.inputs ?? []);
  const run = digestOf(
    record.engine,
    jobs,
    files,
    record.pointsPerTask,
    memoryBytes,
    carry,
    upTo,
    restartFrom,
    cache,
    confirmed,
    python,
  );
  return jobPrefix(scope.workflow ?? "") + run.slice(0, 12);
}

function prepare(folder: JobFolder, batch: Batch, record: BatchRecord): void {
  try {
    if (folder.has("cancelled")) folder.remove();
    if (folder.read("batch")) return;
    for (let point = 0; point < batch.pointCount; point++) folder.write(`job-${point}`, batch.job(point));
    folder.write("batch", record);
  } catch (error) {
    throw new ComputeError(runnerProblem("slurm-failed", `Cannot write to ${folder.path}: ${reasonOf(error)}.`));
  }
}

function describe(jobs: readonly QueuedJob[]): string {
  const waiting = jobs.filter(({ running }) => !running);
  const why = waiting.length > 0 && waiting[0].reason !== "None" ? ` (${waiting[0].reason})` : "";
  return `Slurm: ${counted(jobs.length - waiting.length, "task")} running, ${waiting.length} waiting${why}`;
}

class ClusterRun {
  private readonly unfinished: Set<number>;
  private readonly attempts = new Map<number, number>();

  constructor(
    private readonly batch: Batch,
    private readonly record: BatchRecord,
    private readonly folder: JobFolder,
    private readonly submission: Submission,
  ) {
    this.unfinished = new Set(Array(batch.pointCount).keys());
  }

  async follow(): Promise<void> {
    const start = performance.now();
    let silences = 0;
    for (let round = 0; this.unfinished.size > 0; round++) {
      if (round > 0) await sleep(Math.min(Math.max((performance.now() - start) / 20, 500), 30_000));
      // The queue is asked first: a task that ends in between has then left its points.
      const jobs = await queuedJobs().catch((error) => {
        if (round === 0 || ++silences === MAX_SILENCES) throw error;
      });
      this.collect();
      if (!jobs) continue;
      silences = 0;
      await this.submitMissing(jobs.filter(({ name }) => name === this.submission.name));
    }
  }

  private collect(): void {
    if (this.folder.has("cancelled") || !this.folder.has("batch")) {
      const message = "This run's jobs were cancelled or collected by another client. Run it again to go on.";
      throw new ComputeError(runnerProblem("slurm-failed", message));
    }
    for (const point of this.folder.finishedPoints()) {
      const report = this.unfinished.has(point) && this.folder.read(`done-${point}`);
      if (!report) continue;
      this.unfinished.delete(point);
      for (const args of report.events) this.batch.listener(...args);
      this.batch.finish(point, report.outcome);
    }
  }

  private async submitMissing(jobs: readonly QueuedJob[]): Promise<void> {
    const queued = new Set(jobs.map(({ task }) => task));
    const needed = new Set([...this.unfinished].map((point) => Math.floor(point / this.record.pointsPerTask)));
    const missing = [...needed].filter((task) => !queued.has(task));
    for (const task of missing) this.attempts.set(task, (this.attempts.get(task) ?? 0) + 1);
    const hopeless = (task: number): boolean => (this.attempts.get(task) ?? 0) > MAX_ATTEMPTS;
    for (const task of missing.filter(hopeless)) this.giveUp(task);

    const tasks = missing.filter((task) => !hopeless(task));
    if (tasks.length === 0) return jobs.length > 0 ? this.tell(describe(jobs)) : undefined;
    this.tell(`Slurm: submitting ${counted(tasks.length, "task")}`);
    let leader = jobs.find(({ task }) => task === undefined)?.id;
    if (!leader && this.unfinished.size === this.batch.pointCount && jobs.length === 0 && this.hasLongChain()) {
      leader = await submit(this.submission);
    }
    await submit(this.submission, tasks, leader);
  }

  private hasLongChain(): boolean {
    const { settings, axes, job } = this.batch;
    const stages = job(0).stages.filter(({ name }) => settings.carry && runsBy(name, settings.upTo));
    return [...this.unfinished].some((point) => stages.some(({ name }) => isOnLongChain(axes, point, name)));
  }

  private giveUp(task: number): void {
    const words = this.folder.lastWords(task);
    const message =
      `Slurm task ${task} ended ${MAX_ATTEMPTS} times without finishing${words ? `, saying "${words}"` : ""}. ` +
      "Check its time and memory limits, and that every node can reach Molgate and the checkpoint folder.";
    for (const point of pointsOfTask(this.record, task).filter((candidate) => this.unfinished.delete(candidate))) {
      const stage = this.batch.job(point).stages[0].name;
      this.batch.finish(point, abandonPoint(this.batch, point, stage, runnerProblem("slurm-failed", message)));
    }
  }

  private tell(message: string): void {
    this.batch.listener({ kind: "queued", jobName: this.submission.name, message });
  }
}

export async function runOnSlurm(batch: Batch, options: SlurmOptions): Promise<void> {
  const { axes, pointCount } = batch;
  const settings = { ...batch.settings, threads: batch.settings.threads || 1 };
  if (!settings.scope.trusted) {
    throw new InputError(runnerProblem("untrusted-workspace", "Trust this workspace to send its runs to Slurm."));
  }
  if (!settings.cache) {
    throw new InputError(runnerProblem("command-line", "Slurm tasks share their checkpoints. Leave out --no-cache."));
  }
  const pointsPerTask = Math.ceil(pointCount / (options.tasks || DEFAULT_TASKS));
  const record = { engine: engineVersion(), settings, axes, pointCount, pointsPerTask };
  const name = jobName(batch, record);
  const folder = new JobFolder(join(jobsFolder(settings.cache.folder), name));
  prepare(folder, batch, record);
  await new ClusterRun(batch, record, folder, { name, folder: folder.path, settings, options }).follow();
  folder.remove();
}
