// A thread of the pool: it runs kernel tasks until it is ended.
import { workerData } from "node:worker_threads";
import { kernelFinder } from "./instances";
import { JobBoard } from "./job-board";

export interface KernelThreadData {
  readonly memory: WebAssembly.Memory;
  readonly board: SharedArrayBuffer;
  readonly thread: number;
}

const { memory, board: buffer, thread } = workerData as KernelThreadData;
const board = new JobBoard(buffer);
const findKernel = kernelFinder(memory);
let knownPages = 0;

function loadJob(): (task: number) => void {
  const { module, name, args } = board.read();
  // Learns of growth on the calling thread. That interrupts every thread, so it is done only when needed.
  if (knownPages < board.memoryPages) knownPages = memory.grow(0);
  const kernel = findKernel(module, name);
  return (task) => kernel(task, thread, ...args);
}

let loaded: { jobNumber: number; run: (task: number) => void } | undefined;
for (;;) {
  const task = board.claim();
  if (task < 0) {
    board.awaitTasks();
    continue;
  }
  try {
    if (loaded?.jobNumber !== board.jobNumber) loaded = { jobNumber: board.jobNumber, run: loadJob() };
    loaded.run(task);
    board.finish(true);
  } catch {
    board.finish(false);
  }
}
