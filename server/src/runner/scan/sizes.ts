// What the size of a batch says, before it runs, about how to run it. It decides speed and memory, never the numbers.
import { getHeapStatistics } from "node:v8";
import { isMainThread } from "node:worker_threads";
import type { Batch } from "./batch";
import { holdYoungSpace } from "./v8-memory";

/** Circuits and determinant lists, which live on the JavaScript heap, stay far below this for so many orbitals. */
const AMPLE_HEAP_BYTES = 1e9;
const FEW_ACTIVE_ORBITALS = 12;

/** A point within both of these takes some hundredths of a second. */
const SMALL_ACTIVE_ORBITALS = 6;
const SMALL_ORBITALS = 20;

const SEVERAL_POINTS = 10;

/** A full heap ends a process without a word. The editor's has a watcher, and a terminal's has none. */
function mayCrashProcess({ size }: Batch): boolean {
  const isTight = size.activeOrbitals > FEW_ACTIVE_ORBITALS || getHeapStatistics().heap_size_limit < AMPLE_HEAP_BYTES;
  return isMainThread && isTight;
}

/** A lane takes a moment to start. But if more lanes follow, the engine that the first points warmed up works on. */
export function startsInLane(batch: Batch, threads: number): boolean {
  const { pointCount, size } = batch;
  const isSmall = size.activeOrbitals <= SMALL_ACTIVE_ORBITALS && size.orbitals <= SMALL_ORBITALS;
  return mayCrashProcess(batch) || (threads > 1 && pointCount >= SEVERAL_POINTS && !isSmall);
}

/** Larger points would be slowed by it, and have made V8 take all that it will within a hundred. */
export function holdV8ForSmallPoints({ pointCount, size }: Batch): Disposable | undefined {
  return pointCount >= SEVERAL_POINTS && size.activeOrbitals <= SMALL_ACTIVE_ORBITALS ? holdYoungSpace() : undefined;
}
