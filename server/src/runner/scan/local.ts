// Runs a batch on this machine: point after point with all threads, until it is clear that lanes would be quicker.
// Lanes take points in order, so the point that one waits for is always under way in another.
import { availableParallelism } from "node:os";
import { runPoint } from "../point-run";
import { openWorkbench } from "../workbench";
import type { Batch } from "./batch";
import { CarryBoard } from "./carry-board";
import { boundGarbage, holdYoungSpace } from "./v8-memory";
import { Lane } from "./lane";
import type { CarryExchange } from "./neighbours";
import { laneCount, Stopwatch } from "./pace";
import { holdV8ForSmallPoints, startsInLane } from "./sizes";

type Runner = Pick<Lane, "run" | "close">;

async function thisThread({ settings, listener }: Batch, carries: CarryExchange): Promise<Runner> {
  const bench = await openWorkbench(settings, carries, listener);
  return { run: (job) => runPoint(job, bench), close: () => Promise.resolve(bench.store?.enforceLimit()) };
}

export async function runLocally(batch: Batch): Promise<void> {
  const { settings, axes, pointCount } = batch;
  const threads = settings.threads || availableParallelism();
  const chained = axes.some(({ numeric, count }) => numeric && count > 1);
  const stopwatch = new Stopwatch(new CarryBoard(axes, pointCount), chained);
  const lanes = startsInLane(batch, threads) ? [new Lane(batch, stopwatch)] : [];
  // This thread stops before any lane posts, so it meets no bytes.
  const first = lanes.at(0) ?? (await thisThread(batch, stopwatch as CarryExchange));
  let next = 0;

  async function runNext(runner: Runner, itsThreads: number): Promise<void> {
    const point = next++;
    batch.finish(point, await runner.run(batch.job(point), itsThreads));
    if (next < pointCount) boundGarbage();
  }

  async function work(lane: Lane, index: number): Promise<void> {
    while (next < pointCount) await runNext(lane, Math.floor((threads + index) / lanes.length));
    await lane.close();
  }

  /** Until the scan ends, or several lanes are wanted. Gives their number. */
  async function runOneByOne(): Promise<number> {
    // A process that only passes messages on needs no room for new objects.
    using _held = lanes.length > 0 ? holdYoungSpace() : holdV8ForSmallPoints(batch);
    while (next < pointCount) {
      await runNext(first, threads);
      const lap = stopwatch.lap();
      // Each lane comes to need as much memory as the first engine, and this process keeps what it has.
      const own = process.memoryUsage.rss();
      const engines = Math.floor((settings.memoryBytes - own) / (lanes.at(0)?.residentBytes || own));
      const wanted = lap ? laneCount(lap, { pointsLeft: pointCount - next, threads, engines }) : 1;
      if (wanted > 1) return wanted;
    }
    return 0;
  }

  try {
    const wanted = await runOneByOne();
    if (lanes.length === 0) await first.close();
    while (lanes.length < wanted) lanes.push(new Lane(batch, stopwatch));
    using _held = holdYoungSpace();
    await Promise.all(lanes.map(work));
  } finally {
    next = pointCount;
    for (const lane of lanes) lane.stop();
  }
}
