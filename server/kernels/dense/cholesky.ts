import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addressOf, getFloat, setFloat } from "../shared/memory";
import { dot } from "../shared/vectors";

const BLOCK = 64;

/** Forward substitution in one row, over columns first … end − 1. A dropped column (zero pivot) gives 0. */
function substitute(size: i32, lower: usize, row: usize, first: i32, end: i32): void {
  for (let j = first; j < end; j++) {
    const pivot = getFloat(lower, j * size + j);
    const rest = getFloat(row, j) - dot(j - first, addressOf(row, first), addressOf(lower, j * size + first));
    setFloat(row, j, pivot === 0 ? 0 : rest / pivot);
  }
}

/** A = L Lᵀ, in the lower triangle. A column that depends on earlier ones, within `tolerance` of its own size, is dropped. */
export function cholesky(size: i32, matrix: usize, tolerance: f64): void {
  for (let i = 0; i < size; i++) {
    const row = addressOf(matrix, i * size);
    substitute(size, matrix, row, 0, i);
    const rest = getFloat(row, i) - dot(i, row, row);
    setFloat(row, i, rest > tolerance * getFloat(row, i) ? sqrt(rest) : 0);
  }
}

/** B ← B L⁻ᵀ for one tile of rows. */
// prettier-ignore
export function divideByCholesky(
  task: i32, thread: i32, tile: i32, rows: i32, size: i32, matrix: usize, lower: usize, packing: usize,
): void {
  const height = min(tile, rows - task * tile);
  const top = addressOf(matrix, task * tile * size);
  for (let first = 0; first < size; first += BLOCK) {
    const width = min(BLOCK, size - first);
    const own = packing + <usize>(thread * PACKING_BYTES);
    gemm(height, width, first, -1, top, size, 1, addressOf(lower, first * size), 1, size, addressOf(top, first), size, own);
    for (let i = 0; i < height; i++) substitute(size, lower, addressOf(top, i * size), first, first + width);
  }
}
