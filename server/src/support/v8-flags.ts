import { setFlagsFromString } from "node:v8";

/** V8 cannot leave a kernel's baseline code in the middle of a long call, so it goes straight to its optimising compiler. */
export function optimizeKernelsAtOnce(): void {
  setFlagsFromString("--no-liftoff");
}
