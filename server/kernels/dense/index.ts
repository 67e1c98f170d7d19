import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addressOf } from "../shared/memory";

export { cholesky, divideByCholesky } from "./cholesky";
export { diagonalize } from "./eigen";
export { addPermuted } from "./permute";

export function packingBytes(): i32 {
  return PACKING_BYTES;
}

/** One tile of C += factor · A B. */
// prettier-ignore
export function multiplyTile(
  task: i32, thread: i32, tileRows: i32, tileColumns: i32,
  rows: i32, columns: i32, depth: i32, factor: f64,
  a: usize, aRowStep: i32, aColumnStep: i32,
  b: usize, bRowStep: i32, bColumnStep: i32,
  c: usize, cRowStep: i32, packing: usize,
): void {
  const tilesAcross = (columns + tileColumns - 1) / tileColumns;
  const i = (task / tilesAcross) * tileRows;
  const j = (task % tilesAcross) * tileColumns;
  gemm(
    min(tileRows, rows - i), min(tileColumns, columns - j), depth, factor,
    addressOf(a, i * aRowStep), aRowStep, aColumnStep,
    addressOf(b, j * bColumnStep), bRowStep, bColumnStep,
    addressOf(c, i * cRowStep + j), cRowStep, packing + <usize>(thread * PACKING_BYTES),
  );
}
