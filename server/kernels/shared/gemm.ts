// C += factor · A B on one thread. Operands are packed into panels of 4, which a 4×4 register tile then streams.
import { addFloat, addressOf, getFloat, multiplyAdd, setFloat } from "./memory";

const BLOCK_DEPTH = 256;
const BLOCK_SIDE = 128;
const PANELS_BYTES = BLOCK_SIDE * BLOCK_DEPTH * 8;

/** The scratch space that `gemm` needs. */
export const PACKING_BYTES = 2 * PANELS_BYTES + 128;

/** A panel of four lines that lie side by side. */
function packAdjacent(source: usize, depthStep: i32, depth: i32, target: usize): void {
  for (const end = addressOf(target, 4 * depth); target < end; target += 32) {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
    source = addressOf(source, depthStep);
  }
}

/** A panel of four contiguous lines of even depth, as 2×2 transposes. */
function packContiguous(source: usize, lineStep: i32, depth: i32, target: usize): void {
  for (const end = addressOf(target, 4 * depth); target < end; target += 64, source += 16) {
    const first = v128.load(source);
    const second = v128.load(addressOf(source, lineStep));
    const third = v128.load(addressOf(source, 2 * lineStep));
    const fourth = v128.load(addressOf(source, 3 * lineStep));
    v128.store(target, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(target, v128.shuffle<f64>(third, fourth, 0, 2), 16);
    v128.store(target, v128.shuffle<f64>(first, second, 1, 3), 32);
    v128.store(target, v128.shuffle<f64>(third, fourth, 1, 3), 48);
  }
}

/** Copies `count` lines of `depth` elements into panels of 4 interleaved lines, padded with zeros. */
function pack(source: usize, lineStep: i32, depthStep: i32, count: i32, depth: i32, target: usize): void {
  for (let first = 0; first < count; first += 4, target = addressOf(target, 4 * depth)) {
    const lines = min(4, count - first);
    const from = addressOf(source, first * lineStep);
    let done = 0;
    if (lines === 4 && lineStep === 1) packAdjacent(from, depthStep, (done = depth), target);
    else if (lines === 4 && depthStep === 1) packContiguous(from, lineStep, (done = depth & ~1), target);
    for (let k = done; k < depth; k++) {
      for (let line = 0; line < 4; line++) {
        setFloat(target, 4 * k + line, line < lines ? getFloat(from, line * lineStep + k * depthStep) : 0);
      }
    }
  }
}

function addRow(row: usize, factor: v128, low: v128, high: v128): void {
  v128.store(row, multiplyAdd(v128.load(row), factor, low));
  v128.store(row, multiplyAdd(v128.load(row, 16), factor, high), 16);
}

function multiplyPanels(depth: i32, factor: f64, a: usize, b: usize, c: usize, cRowStep: i32): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let low0 = zero, high0 = zero, low1 = zero, high1 = zero, low2 = zero, high2 = zero, low3 = zero, high3 = zero;
  const end = a + ((<usize>depth) << 5);
  do {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let left = v128.load64_splat(a);
    low0 = multiplyAdd(low0, left, low);
    high0 = multiplyAdd(high0, left, high);
    left = v128.load64_splat(a, 8);
    low1 = multiplyAdd(low1, left, low);
    high1 = multiplyAdd(high1, left, high);
    left = v128.load64_splat(a, 16);
    low2 = multiplyAdd(low2, left, low);
    high2 = multiplyAdd(high2, left, high);
    left = v128.load64_splat(a, 24);
    low3 = multiplyAdd(low3, left, low);
    high3 = multiplyAdd(high3, left, high);
    a += 32;
    b += 32;
  } while (a < end);
  const factors = f64x2.splat(factor);
  addRow(c, factors, low0, high0);
  addRow(addressOf(c, cRowStep), factors, low1, high1);
  addRow(addressOf(c, 2 * cRowStep), factors, low2, high2);
  addRow(addressOf(c, 3 * cRowStep), factors, low3, high3);
}

function multiplyPacked(
  rows: i32,
  columns: i32,
  depth: i32,
  factor: f64,
  c: usize,
  cRowStep: i32,
  packing: usize,
): void {
  const edge = packing + 2 * PANELS_BYTES;
  for (let j = 0; j < columns; j += 4) {
    const b = addressOf(packing + PANELS_BYTES, j * depth);
    for (let i = 0; i < rows; i += 4) {
      const a = addressOf(packing, i * depth);
      const tile = addressOf(c, i * cRowStep + j);
      if (i + 4 <= rows && j + 4 <= columns) {
        multiplyPanels(depth, factor, a, b, tile, cRowStep);
        continue;
      }
      for (let k = 0; k < 16; k++) setFloat(edge, k, 0);
      multiplyPanels(depth, factor, a, b, edge, 4);
      for (let row = 0; row < min(4, rows - i); row++) {
        for (let column = 0; column < min(4, columns - j); column++) {
          addFloat(tile, row * cRowStep + column, getFloat(edge, 4 * row + column));
        }
      }
    }
  }
}

/** Steps count elements, so a transpose is a swap of its two steps. */
// prettier-ignore
export function gemm(
  rows: i32, columns: i32, depth: i32, factor: f64,
  a: usize, aRowStep: i32, aColumnStep: i32,
  b: usize, bRowStep: i32, bColumnStep: i32,
  c: usize, cRowStep: i32, packing: usize,
): void {
  for (let k = 0; k < depth; k += BLOCK_DEPTH) {
    const blockDepth = min(BLOCK_DEPTH, depth - k);
    for (let j = 0; j < columns; j += BLOCK_SIDE) {
      const width = min(BLOCK_SIDE, columns - j);
      pack(addressOf(b, k * bRowStep + j * bColumnStep), bColumnStep, bRowStep, width, blockDepth, packing + PANELS_BYTES);
      for (let i = 0; i < rows; i += BLOCK_SIDE) {
        const height = min(BLOCK_SIDE, rows - i);
        if (j === 0 || rows > BLOCK_SIDE) {
          pack(addressOf(a, i * aRowStep + k * aColumnStep), aRowStep, aColumnStep, height, blockDepth, packing);
        }
        multiplyPacked(height, width, blockDepth, factor, addressOf(c, i * cRowStep + j), cRowStep, packing);
      }
    }
  }
}
