// Left to itself, V8 takes more memory the longer it runs: for garbage, for new objects, and for optimised code.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** No more often: each full collection also throws away optimised code, which takes long to compile again. */
const POINTS_BETWEEN_COLLECTIONS = 100;

let collect: (() => void) | undefined;
let points = 0;

/** The flags that are set for a while. */
const held = new Set<string>();

/** Call it after each point, when almost nothing is live. */
export function boundGarbage(): void {
  // Starting a thread makes V8 put the growth of the young space back.
  for (const flag of held) setFlagsFromString(flag);
  if (++points % POINTS_BETWEEN_COLLECTIONS !== 0) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc") as typeof collect;
    // Threads that start later find their compiled code valid only under the usual flags.
    setFlagsFromString("--no-expose-gc");
  }
  collect?.();
}

function withFlag(flag: string, usual: string): Disposable {
  held.add(flag);
  setFlagsFromString(flag);
  return {
    [Symbol.dispose]() {
      held.delete(flag);
      setFlagsFromString(usual);
    },
  };
}

/** Keeps the space for new objects at its present size, until disposed of. */
export function holdYoungSpace(): Disposable {
  return withFlag("--semi-space-growth-factor=1", "--semi-space-growth-factor=2");
}

/** Lanes leave no core free for V8's optimising compiler, which works a third less if it inlines only short functions. */
export function optimizeSparingly(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120");
}
