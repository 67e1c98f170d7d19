// Operations on several long vectors in one pass, on the thread pool. All vectors are from an Arena.
import { Arena } from "./runtime/arena";
import { kernelModule, type Pointer } from "./runtime/kernels";
import { threadCount } from "./runtime/thread-pool";

type Chunks = [chunk: number, length: number];
type List = [count: number, addresses: Pointer];

const kernels = kernelModule<{
  pieceLength: [];
  clearChunk: [...Chunks, vector: Pointer];
  dotChunk: [...Chunks, ...List, other: Pointer, sums: Pointer];
  mixChunk: [...Chunks, ...List, ...List, weights: Pointer, scratch: Pointer];
  divideChunk: [...Chunks, vector: Pointer, diagonal: Pointer, shift: number, floor: number];
}>("subspace");

const CHUNK = 32768;

function listOf(arena: Arena, vectors: readonly Float64Array[]): List {
  return [vectors.length, arena.copyInt32(vectors.map((vector) => vector.byteOffset))];
}

export function clear(vector: Float64Array): void {
  kernels.parallel("clearChunk", Math.ceil(vector.length / CHUNK), CHUNK, vector.length, vector);
}

/** The dot product of each vector with `other`. */
export function dotEach(vectors: readonly Float64Array[], other: Float64Array): number[] {
  using arena = new Arena();
  const tasks = Math.ceil(other.length / CHUNK);
  const sums = arena.float64(tasks * vectors.length);
  kernels.parallel("dotChunk", tasks, CHUNK, other.length, ...listOf(arena, vectors), other, sums);
  const totals = new Array<number>(vectors.length).fill(0);
  for (let i = 0; i < sums.length; i++) totals[i % vectors.length] += sums[i];
  return totals;
}

/** targets[t] = Σ_k weights[t][k] · sources[k]. Targets may be among the sources. */
export function mix(
  targets: readonly Float64Array[],
  weights: readonly (readonly number[])[],
  sources: readonly Float64Array[],
): void {
  using arena = new Arena();
  const { length } = targets[0];
  const lists = [...listOf(arena, sources), ...listOf(arena, targets)] as const;
  const scratch = arena.float64(threadCount() * targets.length * kernels.call("pieceLength"));
  const table = arena.copyFloat64(weights.flat());
  kernels.parallel("mixChunk", Math.ceil(length / CHUNK), CHUNK, length, ...lists, table, scratch);
}

/** vector /= |diagonal − shift|, and by no less than `floor`: Davidson's preconditioner, kept positive. */
export function divideByGaps(vector: Float64Array, diagonal: Float64Array, shift: number, floor: number): void {
  const { length } = vector;
  kernels.parallel("divideChunk", Math.ceil(length / CHUNK), CHUNK, length, vector, diagonal, shift, floor);
}
