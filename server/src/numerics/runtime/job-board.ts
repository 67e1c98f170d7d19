// The shared record through which the calling thread hands one job at a time to the pool.
// A thread reads the job only after claiming a task, and the job cannot change until that task is done.

const WAITING = 0; // tasks that nobody has claimed
const UNFINISHED = 16; // on a cache line of its own
const FAILED = 32;
const TASKS = 33;
const JOB_NUMBER = 34;
const NAME_LENGTH = 35;
const ARGUMENT_COUNT = 36;
const MEMORY_PAGES = 37;

const MAX_NAME_LENGTH = 128;
const MAX_ARGUMENTS = 48;

/** Polls before sleeping: jobs often follow each other faster than a thread wakes. */
const SPINS = 20000;

export interface Job {
  readonly module: string;
  readonly name: string;
  readonly args: readonly number[];
}

export class JobBoard {
  private readonly state: Int32Array;
  private readonly args: Float64Array;
  private readonly name: Uint16Array;

  constructor(readonly buffer = new SharedArrayBuffer(256 + 8 * MAX_ARGUMENTS + 2 * MAX_NAME_LENGTH)) {
    this.state = new Int32Array(buffer, 0, 64);
    this.args = new Float64Array(buffer, 256, MAX_ARGUMENTS);
    this.name = new Uint16Array(buffer, 256 + 8 * MAX_ARGUMENTS, MAX_NAME_LENGTH);
  }

  post(job: Job, tasks: number, memoryPages: number): void {
    const name = `${job.module} ${job.name}`;
    for (let i = 0; i < name.length; i++) this.name[i] = name.charCodeAt(i);
    this.args.set(job.args);
    this.state[NAME_LENGTH] = name.length;
    this.state[ARGUMENT_COUNT] = job.args.length;
    this.state[MEMORY_PAGES] = memoryPages;
    this.state[TASKS] = tasks;
    this.state[FAILED] = 0;
    this.state[JOB_NUMBER]++;
    Atomics.store(this.state, UNFINISHED, tasks);
    Atomics.store(this.state, WAITING, tasks);
    Atomics.notify(this.state, WAITING);
  }

  get jobNumber(): number {
    return this.state[JOB_NUMBER];
  }

  get memoryPages(): number {
    return this.state[MEMORY_PAGES];
  }

  read(): Job {
    const [module, name] = String.fromCharCode(...this.name.subarray(0, this.state[NAME_LENGTH])).split(" ");
    return { module, name, args: [...this.args.subarray(0, this.state[ARGUMENT_COUNT])] };
  }

  /** The next task's number, or -1 when all are taken. */
  claim(): number {
    for (;;) {
      const waiting = Atomics.load(this.state, WAITING);
      if (waiting === 0) return -1;
      if (Atomics.compareExchange(this.state, WAITING, waiting, waiting - 1) === waiting) {
        return this.state[TASKS] - waiting;
      }
    }
  }

  finish(succeeded: boolean): void {
    if (!succeeded) Atomics.store(this.state, FAILED, 1);
    if (Atomics.sub(this.state, UNFINISHED, 1) === 1) Atomics.notify(this.state, UNFINISHED);
  }

  awaitTasks(): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.state, WAITING) > 0) return;
    Atomics.wait(this.state, WAITING, 0);
  }

  /** True if every task succeeded. */
  awaitEnd(): boolean {
    for (let spin = 0; ; spin++) {
      const unfinished = Atomics.load(this.state, UNFINISHED);
      if (unfinished === 0) return Atomics.load(this.state, FAILED) === 0;
      if (spin > SPINS) Atomics.wait(this.state, UNFINISHED, unfinished);
    }
  }
}
