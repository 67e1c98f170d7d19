// The shared folder through which a run on a cluster and its tasks talk. It outlives the client.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { StageName } from "../../protocol/stage-names";
import { writeAtomically } from "../atomic-write";
import { decode, encode } from "../checkpoints/encoding";
import type { Listener, PointJob, PointOutcome, RunSettings } from "../jobs";
import type { Axis, Carry } from "../scan/neighbours";

export interface BatchRecord {
  readonly engine: string;
  readonly settings: RunSettings;
  readonly axes: readonly Axis[];
  readonly pointCount: number;
  readonly pointsPerTask: number;
}

export interface PointReport {
  readonly events: readonly Parameters<Listener>[];
  readonly outcome: PointOutcome;
}

type Contents = Record<"batch", BatchRecord> &
  Record<"cancelled", true> &
  Record<`job-${number}`, PointJob> &
  Record<`done-${number}`, PointReport> &
  Record<`carry-${number}-${StageName}`, Carry | null>;

const DAY_MS = 24 * 3600e3;

/** How long a folder that nobody writes to waits to be collected. */
const KEPT_DAYS = { uncollected: 30, cancelled: 1 };

export function jobsFolder(cacheFolder: string): string {
  return join(cacheFolder, "jobs-v1");
}

export function removeAbandonedJobs(cacheFolder: string): void {
  const parent = jobsFolder(cacheFolder);
  try {
    for (const name of existsSync(parent) ? readdirSync(parent) : [])
      new JobFolder(join(parent, name)).removeIfAbandoned();
  } catch {
    // A result never fails for housekeeping.
  }
}

export function pointsOfTask({ pointCount, pointsPerTask }: BatchRecord, task: number): number[] {
  const first = task * pointsPerTask;
  return Array.from({ length: Math.min(pointsPerTask, pointCount - first) }, (_, offset) => first + offset);
}

export class JobFolder {
  constructor(readonly path: string) {}

  has(name: keyof Contents): boolean {
    return existsSync(join(this.path, name));
  }

  /** Undefined if it is missing or damaged. */
  read<Name extends keyof Contents>(name: Name): Contents[Name] | undefined {
    try {
      return decode(readFileSync(join(this.path, name))) as Contents[Name];
    } catch {
      return undefined;
    }
  }

  write<Name extends keyof Contents>(name: Name, value: Contents[Name]): void {
    writeAtomically(join(this.path, name), encode(value));
  }

  finishedPoints(): number[] {
    return readdirSync(this.path).flatMap((name) => (name.startsWith("done-") ? [Number(name.slice(5))] : []));
  }

  /** The last lines that a task printed, where Slurm says why it ended it. */
  lastWords(task: number): string {
    const path = join(this.path, `task-${task}.log`);
    return existsSync(path) ? readFileSync(path, "utf8").trim().split("\n").slice(-3).join(" ").slice(-500) : "";
  }

  removeIfAbandoned(): void {
    const days = KEPT_DAYS[this.has("cancelled") ? "cancelled" : "uncollected"];
    if (Date.now() - statSync(this.path).mtimeMs > days * DAY_MS) this.remove();
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}
