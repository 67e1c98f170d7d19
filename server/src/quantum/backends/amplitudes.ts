// A complex vector over qubits. Operations wait in a queue until it is read, so that they can be fused and batched.
import { Arena } from "../../numerics/runtime/arena";
import { kernelModule, type Pointer } from "../../numerics/runtime/kernels";
import { threadCount } from "../../numerics/runtime/thread-pool";
import { fuse, type Operation } from "./fusion";
import { gateProgram, STEP_LENGTH } from "./gate-program";

export const statevectorKernels = kernelModule<{
  runProgram: [state: Pointer, qubits: number, steps: Pointer, count: number, numbers: Pointer];
  runOnSlice: [state: Pointer, mask: number, steps: Pointer, count: number, numbers: Pointer, scratch: Pointer];
  expectation: [state: Pointer, qubits: number, masks: Pointer, values: Pointer];
}>("statevector");

/** 2¹³ amplitudes are 128 kB, which the second-level cache holds. */
const SLICE_QUBITS = 13;
/** The lowest qubits are in every slice, so that it is read in whole cache lines. */
const ADJACENT_QUBITS = 3;
const QUEUE_LENGTH = 4096;

interface Batch {
  readonly inSlice: boolean[];
  readonly operations: Operation[];
  readonly deferred: Operation[];
}

/** The first operations that fit into one slice. One that does not fit holds back all that follow on its qubits. */
function nextBatch(waiting: readonly Operation[], qubitCount: number): Batch {
  const inSlice = Array.from({ length: qubitCount }, (_, qubit) => qubit < ADJACENT_QUBITS);
  const held = new Uint8Array(qubitCount);
  const batch: Batch = { inSlice, operations: [], deferred: [] };
  let room = SLICE_QUBITS - ADJACENT_QUBITS;
  for (const operation of waiting) {
    let added = 0;
    for (const qubit of operation.qubits) added += held[qubit] ? Infinity : Number(!inSlice[qubit]);
    if (added <= room) {
      room -= added;
      for (const qubit of operation.qubits) inSlice[qubit] = true;
      batch.operations.push(operation);
    } else {
      for (const qubit of operation.qubits) held[qubit] = 1;
      batch.deferred.push(operation);
    }
  }
  for (; room > 0; room--) inSlice[inSlice.indexOf(false)] = true;
  return batch;
}

export class Amplitudes implements Disposable {
  private readonly arena = new Arena();
  private readonly values: Float64Array;
  private queue: Operation[] = [];

  /** Starts as |0…0⟩, or as a copy. */
  constructor(
    readonly qubits: number,
    source?: Amplitudes,
  ) {
    this.values = this.arena.float64(2 * 2 ** qubits);
    if (source) this.values.set(source.read());
    else this.values[0] = 1;
  }

  apply(operation: Operation): void {
    if (this.queue.push(operation) >= QUEUE_LENGTH) this.flush();
  }

  /** Real and imaginary parts in turn. The array is live, and is gone after disposal. */
  read(): Float64Array {
    if (this.queue.length > 0) this.flush();
    return this.values;
  }

  private flush(): void {
    let waiting = fuse(this.queue, this.qubits);
    this.queue = [];
    if (this.qubits <= SLICE_QUBITS) return this.run(waiting, new Array<boolean>(this.qubits).fill(true), 0);
    using arena = new Arena();
    const scratch = arena.reserve(threadCount() * 16 * 2 ** SLICE_QUBITS);
    while (waiting.length > 0) {
      const { operations, inSlice, deferred } = nextBatch(waiting, this.qubits);
      this.run(operations, inSlice, scratch);
      waiting = deferred;
    }
  }

  private run(operations: readonly Operation[], inSlice: readonly boolean[], scratch: number): void {
    let place = 0;
    const program = gateProgram(
      operations,
      inSlice.map((inside) => (inside ? 1 << place++ : 0)),
    );
    using arena = new Arena();
    const code = [
      arena.copyInt32(program.steps),
      program.steps.length / STEP_LENGTH,
      arena.copyFloat64(program.numbers),
    ] as const;
    if (this.qubits <= SLICE_QUBITS) {
      statevectorKernels.call("runProgram", this.values, this.qubits, ...code);
    } else {
      const mask = inSlice.reduce((sum, inside, qubit) => (inside ? sum | (1 << qubit) : sum), 0);
      statevectorKernels.parallel("runOnSlice", 2 ** (this.qubits - SLICE_QUBITS), this.values, mask, ...code, scratch);
    }
  }

  [Symbol.dispose](): void {
    this.arena[Symbol.dispose]();
  }
}
