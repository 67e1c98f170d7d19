// Runs a batch on this machine: point after point on this thread, until it is clear that lanes would be quicker.
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import type { StageTiming } from "../../protocol/result";
import { runPoint } from "../point-run";
import { openWorkbench } from "../workbench";
import { CarryBoard } from "./carry-board";
import type { Batch } from "./batch";
import { CARRY_RULES } from "./neighbours";

/**
 * Each lane compiles an engine of its own, which takes seconds of processor time, and a single thread already has the
 * help of V8's. Lanes repay that when the rest of the scan, in seconds, times the threads comes to this.
 */
const WORTHWHILE_SECONDS = 60;

/** Until then, a point's time is mostly that of loading and compiling the engine. */
const WARM_UP_SECONDS = 2;

const LONG_SCAN_POINTS = 50;

/** How many points to run at once, judging by the stages of the last one. */
function laneCount({ settings, axes, pointCount }: Batch, done: number, timings: readonly StageTiming[]): number {
  const total = timings.reduce((sum, { seconds }) => sum + seconds, 0);
  const threads = settings.threads || availableParallelism();
  if (timings.every(({ cached }) => cached) || total * (pointCount - done) * threads < WORTHWHILE_SECONDS) return 1;
  // A stage that waits for the point just before it runs at one point at a time.
  const chained = settings.carry && axes.some(({ numeric, count }) => numeric && count > 1);
  const serial = timings.filter(({ name }) => chained && CARRY_RULES[name]?.reach === 1).map(({ seconds }) => seconds);
  return Math.min(
    threads,
    pointCount - done,
    Math.round(total / Math.max(0, ...serial)),
    // This thread keeps its memory, and each lane comes to need as much.
    Math.floor(settings.memoryBytes / process.memoryUsage.rss()) - 1,
  );
}

export async function runLocally(batch: Batch): Promise<void> {
  // V8 would let a long scan's garbage grow to several times its live data before collecting it.
  if (batch.pointCount > LONG_SCAN_POINTS) setFlagsFromString("--heap-growing-percent=20");
  const board = new CarryBoard(batch.axes, batch.pointCount);
  const bench = await openWorkbench(batch.settings, board, batch.listener);
  const start = performance.now();
  for (let point = 0; point < batch.pointCount; point++) {
    const outcome = await runPoint(batch.job(point), bench);
    batch.finish(point, outcome);
    if (performance.now() - start < 1000 * WARM_UP_SECONDS) continue;
    const lanes = laneCount(batch, point + 1, outcome.timings);
    if (lanes > 1) {
      const { runInLanes } = await import("./lanes");
      await runInLanes(batch, point + 1, lanes, board);
      break;
    }
  }
  bench.store?.enforceLimit();
}
