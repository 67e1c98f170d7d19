// Runs the tasks of one kernel on all threads, and returns when they are done. The calling thread is thread 0.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { packageFile } from "../../support/package-files";
import { memory } from "./heap";
import type { KernelFunction } from "./instances";
import { type Job, JobBoard } from "./job-board";
import type { KernelThreadData } from "./kernel-thread";
import { PAGE_BYTES } from "./layout";

const MAX_THREADS = 64;

let threads = Math.min(availableParallelism(), MAX_THREADS);
let pool: { board: JobBoard; workers: Worker[] } | undefined;

export function threadCount(): number {
  return threads;
}

/** 0 asks for one on each core. Call it between calculations: they size scratch space by the count. */
export function setThreadCount(count: number): void {
  const wanted = Math.min(count || availableParallelism(), MAX_THREADS);
  if (wanted === threads) return;
  for (const worker of pool?.workers ?? []) void worker.terminate();
  pool = undefined;
  threads = wanted;
}

function startPool(): { board: JobBoard; workers: Worker[] } {
  const board = new JobBoard();
  const workers = Array.from({ length: threads - 1 }, (_, index) => {
    const workerData: KernelThreadData = { memory, board: board.buffer, thread: index + 1 };
    const worker = new Worker(packageFile("dist", "server", "kernel-thread.js"), { workerData, execArgv: [] });
    worker.unref();
    return worker;
  });
  return { board, workers };
}

export function runTasks(job: Job, kernel: KernelFunction, tasks: number): void {
  if (threads === 1 || tasks <= 1) {
    for (let task = 0; task < tasks; task++) kernel(task, 0, ...job.args);
    return;
  }
  // Threads that are still starting simply join later.
  const { board } = (pool ??= startPool());
  board.post(job, tasks, memory.buffer.byteLength / PAGE_BYTES);
  let cause: unknown;
  for (let task = board.claim(); task >= 0; task = board.claim()) {
    try {
      kernel(task, 0, ...job.args);
      board.finish(true);
    } catch (error) {
      cause = error;
      board.finish(false);
    }
  }
  if (!board.awaitEnd()) throw new Error(`The kernel ${job.module}.${job.name} failed.`, { cause });
}
