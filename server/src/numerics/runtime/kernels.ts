import { isInHeap, memory } from "./heap";
import { kernelFinder } from "./instances";
import { runTasks } from "./thread-pool";

/** An array from an Arena, which a kernel receives as its address; or the address itself. */
export type Pointer = ArrayBufferView | number;

type Argument = Pointer | boolean;

/** For each exported function, its arguments. A task's leading `task` and `thread` are left out. */
type Signatures<S> = { [Name in keyof S]: Argument[] };

export interface KernelModule<S extends Signatures<S>> {
  /** Calls `name(...args)` on this thread. */
  call<Name extends keyof S & string>(name: Name, ...args: S[Name]): number;
  /**
   * Calls `name(task, thread, ...args)` for each task, on the pool. `thread` picks scratch space and nothing else:
   * sums go by task, so that results do not depend on the number of threads.
   */
  parallel<Name extends keyof S & string>(name: Name, tasks: number, ...args: S[Name]): void;
}

const findKernel = kernelFinder(memory);

function toNumber(argument: Argument): number {
  if (typeof argument !== "object") return Number(argument);
  if (!isInHeap(argument)) throw new Error("A kernel was given an array that is not from an Arena.");
  return argument.byteOffset;
}

/** The kernels in `server/kernels/<module>`, loaded on first use. */
export function kernelModule<S extends Signatures<S>>(module: string): KernelModule<S> {
  return {
    call: (name, ...args) => findKernel(module, name)(...args.map(toNumber)) ?? 0,
    parallel: (name, tasks, ...args) =>
      runTasks({ module, name, args: args.map(toNumber) }, findKernel(module, name), tasks),
  };
}
