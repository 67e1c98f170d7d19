// Slurm's own commands, started without a shell.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import type { SlurmOptions } from "../../protocol/messages";
import { ComputeError } from "../../support/errors";
import { packageFile } from "../../support/package-files";
import { writeAtomically } from "../atomic-write";
import { reasonOf, runnerProblem, systemCode } from "../faults";
import type { RunSettings } from "../jobs";

/** What a task needs beyond the memory of its calculation. */
const OVERHEAD_MEGABYTES = 1000;

export interface QueuedJob {
  readonly id: string;
  readonly name: string;
  /** Its index in the array; absent for the leading job. */
  readonly task?: number;
  readonly running: boolean;
  /** Why it waits. */
  readonly reason: string;
  readonly folder: string;
}

async function slurm(command: string, args: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { maxBuffer: 1 << 26, timeout: 120_000 })).stdout;
  } catch (error) {
    const said = (error as { stderr?: string }).stderr?.trim().replaceAll("\n", " ");
    const message =
      systemCode(error) === "ENOENT"
        ? `Slurm's ${command} is not on the PATH. Run Molgate on the cluster's login node, or use the local executor.`
        : `Slurm's ${command} failed: ${said || reasonOf(error)}`;
    throw new ComputeError(runnerProblem("slurm-failed", message));
  }
}

/** This user's jobs that wait or run, with each task of an array apart. */
export async function queuedJobs(): Promise<QueuedJob[]> {
  const format = ["%i", "%K", "%t", "%r", "%j", "%Z"].join("\t");
  const lines = await slurm("squeue", ["--me", "--all", "--array", "--noheader", `--format=${format}`]);
  return lines.split("\n").flatMap((line) => {
    const [id, index, state, reason, name, folder] = line.split("\t");
    const task = /^\d+$/.test(index) ? Number(index) : undefined;
    return folder ? [{ id, name, task, running: state !== "PD", reason, folder }] : [];
  });
}

export async function cancelNamed(name: string): Promise<void> {
  await slurm("scancel", [`--user=${process.getuid?.()}`, `--name=${name}`]);
}

/** [0, 1, 2, 5] is "0-2,5". */
function ranges(tasks: readonly number[]): string {
  const runs: number[][] = [];
  for (const task of tasks) {
    const last = runs.at(-1);
    if (last?.at(-1) === task - 1) last[1] = task;
    else runs.push([task]);
  }
  return runs.map((run) => run.join("-")).join(",");
}

export interface Submission {
  readonly name: string;
  readonly folder: string;
  readonly settings: RunSettings;
  readonly options: SlurmOptions;
}

/** Submits these tasks as an array, or the leading job if there are none. Returns the job's id. */
export async function submit(submission: Submission, tasks?: readonly number[], after?: string): Promise<string> {
  const { name, folder, settings, options } = submission;
  // Paths reach the script as arguments, so nothing has to be quoted.
  const script = join(folder, "task.sh");
  writeAtomically(script, '#!/bin/sh\nexec "$@"\n');
  const flags = {
    "job-name": name,
    chdir: folder,
    // Slurm would also expand a % in the folder's own name.
    output: join(folder.replaceAll("%", "%%"), tasks ? "task-%a.log" : "leader.log"),
    array: tasks && ranges(tasks) + (options.parallel ? `%${options.parallel}` : ""),
    dependency: after && `afterany:${after}`,
    "cpus-per-task": settings.threads,
    mem: options.memory || `${Math.ceil(settings.memoryBytes / 1e6) + OVERHEAD_MEGABYTES}M`,
    partition: options.partition,
    account: options.account,
    time: options.time,
  };
  const given = Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}=${value}`] : []));
  const command = [process.execPath, packageFile("dist", "server", "cli.js"), "slurm-task", folder];
  const printed = await slurm("sbatch", [
    "--parsable",
    "--ntasks=1",
    ...given,
    script,
    ...command,
    tasks ? "points" : "lead",
  ]);
  return printed.trim().split(";")[0];
}
