import { denseKernels } from "./dense-kernels";
import type { Matrix } from "./matrix";
import { Arena } from "./runtime/arena";
import { threadCount } from "./runtime/thread-pool";

export interface ProductOptions {
  readonly transposeLeft?: boolean;
  readonly transposeRight?: boolean;
  readonly factor?: number;
}

/** Multiply-adds below which waking other threads costs more than it saves. */
const PARALLEL_WORK = 5e5;

/** An element is summed in the same order in any tile, so tiles may depend on the number of threads. */
const TILE = 128;
const SMALLEST_TILE = 32;

let packing: { threads: number; arena: Arena; address: number } | undefined;

/** Each thread's space for packed operands, kept between products. */
export function packingSpace(): number {
  if (packing?.threads !== threadCount()) {
    packing?.arena[Symbol.dispose]();
    const arena = new Arena();
    packing = {
      threads: threadCount(),
      arena,
      address: arena.reserve(threadCount() * denseKernels.call("packingBytes")),
    };
  }
  return packing.address;
}

/** Tiles of about TILE a side, with the longer side cut further until the threads can share them evenly. */
function tileShape(rows: number, columns: number): [rows: number, columns: number] {
  const sides = [rows, columns];
  const counts = sides.map((side) => Math.ceil(side / TILE));
  const longer = rows >= columns ? 0 : 1;
  while ((counts[0] * counts[1]) % threadCount() !== 0 && sides[longer] / counts[longer] > SMALLEST_TILE)
    counts[longer]++;
  const length = (side: number): number => 4 * Math.ceil(sides[side] / counts[side] / 4);
  return [length(0), length(1)];
}

/** result += factor · op(left) op(right). The result is from an Arena; operands that are not get copied in. */
export function multiplyInto(result: Matrix, left: Matrix, right: Matrix, options: ProductOptions = {}): void {
  const { transposeLeft, transposeRight, factor = 1 } = options;
  const [rows, depth] = transposeLeft ? [left.columns, left.rows] : [left.rows, left.columns];
  const [rightDepth, columns] = transposeRight ? [right.columns, right.rows] : [right.rows, right.columns];
  if (depth !== rightDepth || result.rows !== rows || result.columns !== columns) {
    throw new Error(
      `Cannot multiply ${rows}×${depth} by ${rightDepth}×${columns} into ${result.rows}×${result.columns}.`,
    );
  }
  if (rows * columns * depth === 0) return;

  const space = packingSpace();
  using arena = new Arena();
  const [tileRows, tileColumns] = rows * columns * depth < PARALLEL_WORK ? [rows, columns] : tileShape(rows, columns);
  denseKernels.parallel(
    "multiplyTile",
    Math.ceil(rows / tileRows) * Math.ceil(columns / tileColumns),
    ...([tileRows, tileColumns, rows, columns, depth, factor] as const),
    ...([arena.share(left.data), transposeLeft ? 1 : left.columns, transposeLeft ? left.columns : 1] as const),
    ...([arena.share(right.data), transposeRight ? 1 : right.columns, transposeRight ? right.columns : 1] as const),
    ...([result.data, columns, space] as const),
  );
}

/** factor · op(left) op(right). */
export function multiply(left: Matrix, right: Matrix, options: ProductOptions = {}): Matrix {
  const rows = options.transposeLeft ? left.columns : left.rows;
  const columns = options.transposeRight ? right.rows : right.columns;
  using arena = new Arena();
  const data = arena.float64(rows * columns);
  multiplyInto({ rows, columns, data }, left, right, options);
  return { rows, columns, data: data.slice() };
}

/** leftᵀ · operator · right: an operator's matrix between two sets of columns. */
export function project(operator: Matrix, left: Matrix, right = left): Matrix {
  return multiply(left, multiply(operator, right), { transposeLeft: true });
}

/** left · matrix · rightᵀ: the way back, as for a density from orbitals to basis functions. */
export function expand(matrix: Matrix, left: Matrix, right = left): Matrix {
  return multiply(multiply(left, matrix), right, { transposeRight: true });
}
