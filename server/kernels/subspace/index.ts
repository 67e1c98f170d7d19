// Passes over long vectors for iterative eigensolvers. A task is one chunk; a list of vectors is their addresses.
import { addressOf, getFloat, getInt, setFloat } from "../shared/memory";
import { addScaled, clear, copy, dot } from "../shared/vectors";

/** Elements of each vector that stay in cache together. */
const PIECE = 256;

export function pieceLength(): i32 {
  return PIECE;
}

export function clearChunk(task: i32, _thread: i32, chunk: i32, length: i32, vector: usize): void {
  clear(min(chunk, length - task * chunk), addressOf(vector, task * chunk));
}

/** sums[task, k] = the chunk's part of vectors[k] · other. */
// prettier-ignore
export function dotChunk(
  task: i32, _thread: i32, chunk: i32, length: i32, count: i32, vectors: usize, other: usize, sums: usize,
): void {
  const first = task * chunk;
  for (let k = 0; k < count; k++) {
    const vector = addressOf(<usize>getInt(vectors, k), first);
    setFloat(sums, task * count + k, dot(min(chunk, length - first), vector, addressOf(other, first)));
  }
}

/** targets[t] = Σ_k weights[t, k] · sources[k]. Targets may be among the sources. */
// prettier-ignore
export function mixChunk(
  task: i32, thread: i32, chunk: i32, length: i32,
  sourceCount: i32, sources: usize, targetCount: i32, targets: usize, weights: usize, scratch: usize,
): void {
  const pieces = addressOf(scratch, thread * targetCount * PIECE);
  const end = min(length, (task + 1) * chunk);
  for (let first = task * chunk; first < end; first += PIECE) {
    const size = min(PIECE, end - first);
    for (let t = 0; t < targetCount; t++) {
      const piece = addressOf(pieces, t * PIECE);
      clear(size, piece);
      for (let k = 0; k < sourceCount; k++) {
        addScaled(size, piece, getFloat(weights, t * sourceCount + k), addressOf(<usize>getInt(sources, k), first));
      }
    }
    for (let t = 0; t < targetCount; t++) {
      copy(size, addressOf(<usize>getInt(targets, t), first), addressOf(pieces, t * PIECE));
    }
  }
}

/** vector /= |diagonal − shift|, and by no less than `floor`. */
// prettier-ignore
export function divideChunk(
  task: i32, _thread: i32, chunk: i32, length: i32, vector: usize, diagonal: usize, shift: f64, floor: f64,
): void {
  for (let i = task * chunk, end = min(length, i + chunk); i < end; i++) {
    const gap = abs(getFloat(diagonal, i) - shift);
    setFloat(vector, i, getFloat(vector, i) / (gap > floor ? gap : floor));
  }
}
