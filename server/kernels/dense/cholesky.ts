import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addressOf, getFloat, setFloat } from "../shared/memory";
import { dot } from "../shared/vectors";

const BLOCK = 128;
const STRIP = 8;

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

/** Takes the solved columns start … first − 1 out of the columns first … end − 1. */
// prettier-ignore
function subtractSolved(rows: i32, size: i32, matrix: usize, lower: usize, start: i32, first: i32, end: i32, packing: usize): void {
  const factors = addressOf(lower, first * size + start);
  gemm(rows, end - first, first - start, -1, addressOf(matrix, start), size, 1, factors, 1, size, addressOf(matrix, first), size, packing);
}

/** B ← B L⁻ᵀ for one tile of rows. */
// prettier-ignore
export function divideByCholesky(
  task: i32, thread: i32, tile: i32, rows: i32, size: i32, matrix: usize, lower: usize, packing: usize,
): void {
  const height = min(tile, rows - task * tile);
  const top = addressOf(matrix, task * tile * size);
  const own = packing + <usize>(thread * PACKING_BYTES);
  for (let first = 0; first < size; first += BLOCK) {
    const end = min(first + BLOCK, size);
    subtractSolved(height, size, top, lower, 0, first, end, own);
    for (let strip = first; strip < end; strip += STRIP) {
      subtractSolved(height, size, top, lower, first, strip, min(strip + STRIP, end), own);
      for (let i = 0; i < height; i++) substitute(size, lower, addressOf(top, i * size), strip, min(strip + STRIP, end));
    }
  }
}
