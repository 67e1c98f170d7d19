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
const PARALLEL_WORK = 2e6;
const TILE = 128;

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

/** Splits a length into equal tiles of about TILE, each a multiple of 4. */
function tileLength(length: number): number {
  return 4 * Math.ceil(length / Math.ceil(length / TILE) / 4);
}

/** result += factor · op(left) op(right). The result is from an Arena; operands that are not get copied in. */
function multiplyInto(result: Matrix, left: Matrix, right: Matrix, options: ProductOptions = {}): void {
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
  const small = rows * columns * depth < PARALLEL_WORK;
  const tileRows = small ? rows : tileLength(rows);
  const tileColumns = small ? columns : tileLength(columns);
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
