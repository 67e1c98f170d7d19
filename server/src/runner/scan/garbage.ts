// Left to itself, V8 lets a scan's garbage grow to several times its live data. Between points almost nothing is live,
// so a collection there is quick.
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const MOST_GARBAGE_BYTES = 3e6;

/** Collecting takes at most this share of the time. */
const TIME_SHARE = 0.05;

let collect: (() => void) | undefined;
let liveBytes = 0;
let notBefore = 0;

function longLivedBytes(): number {
  const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("new_"));
  return spaces.reduce((sum, { space_used_size }) => sum + space_used_size, 0);
}

/** For the thread that calls it. */
export function boundGarbage(): void {
  const start = performance.now();
  if (start < notBefore || longLivedBytes() < (liveBytes ||= longLivedBytes()) + MOST_GARBAGE_BYTES) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc") as typeof collect;
    // Threads that start later find their compiled code valid only under the usual flags.
    setFlagsFromString("--no-expose-gc");
  }
  collect?.();
  liveBytes = longLivedBytes();
  notBefore = start + (performance.now() - start) / TIME_SHARE;
}

/**
 * Keeps the space for new objects at its present size, until disposed of. In a long scan V8 would
 * go on doubling it, while its optimising compiler also takes more.
 */
export function holdYoungSpace(): Disposable {
  setFlagsFromString("--semi-space-growth-factor=1");
  return { [Symbol.dispose]: () => setFlagsFromString("--semi-space-growth-factor=2") };
}
