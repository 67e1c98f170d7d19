// Left to itself, V8 takes more memory the longer it runs: for garbage, for new objects, and for optimised code.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** No more often: each full collection also throws away optimised code, which takes long to compile again. */
const POINTS_BETWEEN_COLLECTIONS = 100;

let collect: (() => void) | undefined;
let points = 0;

const YOUNG_SPACE_FIXED = "--semi-space-growth-factor=1";
let isYoungSpaceHeld = false;

/** Call it after each point, when almost nothing is live. */
export function boundGarbage(): void {
  // Starting a thread makes V8 put the growth of the young space back.
  if (isYoungSpaceHeld) setFlagsFromString(YOUNG_SPACE_FIXED);
  if (++points % POINTS_BETWEEN_COLLECTIONS !== 0) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc") as typeof collect;
    // Threads that start later find their compiled code valid only under the usual flags.
    setFlagsFromString("--no-expose-gc");
  }
  collect?.();
}

/** Keeps the space for new objects at its present size, until disposed of. */
export function holdYoungSpace(): Disposable {
  isYoungSpaceHeld = true;
  setFlagsFromString(YOUNG_SPACE_FIXED);
  return {
    [Symbol.dispose]() {
      isYoungSpaceHeld = false;
      setFlagsFromString("--semi-space-growth-factor=2");
    },
  };
}

/** Lanes leave no core free for V8's optimising compiler, which works a third less if it inlines only short functions. */
export function optimizeSparingly(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120");
}
