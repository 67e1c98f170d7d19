// J and K from the fitted integrals B, which have a row for each i ≥ j and a column for each fitting function.
import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addressOf, getFloat, setFloat } from "../shared/memory";
import { addScaled, dot } from "../shared/vectors";
import { transformOneIndex } from "./transform";

/** sums[task] += Σ weights[r] · row r, over the task-th of `parts` runs of rows. */
// prettier-ignore
export function sumRows(task: i32, _thread: i32, parts: i32, matrix: usize, rows: i32, columns: i32, weights: usize, sums: usize): void {
  for (let r = (task * rows) / parts; r < ((task + 1) * rows) / parts; r++) {
    addScaled(columns, addressOf(sums, task * columns), getFloat(weights, r), addressOf(matrix, r * columns));
  }
}

/** dots[r] = row r · vector */
// prettier-ignore
export function dotRows(task: i32, _thread: i32, parts: i32, matrix: usize, rows: i32, columns: i32, vector: usize, dots: usize): void {
  for (let r = (task * rows) / parts; r < ((task + 1) * rows) / parts; r++) {
    setFloat(dots, r, dot(columns, addressOf(matrix, r * columns), vector));
  }
}

/** half[j][p][c] = Σ_i orbitals[i][p] B[ij][first + c], with a task for each j. */
// prettier-ignore
export function halfTransformFitted(
  task: i32, thread: i32, size: i32, fitted: usize, columns: i32, first: i32, width: i32,
  orbitals: usize, count: i32, half: usize, space: usize, spaceBytes: i32,
): void {
  const packing = space + <usize>thread * <usize>spaceBytes;
  const out = addressOf(half, task * count * width);
  transformOneIndex(task, size, addressOf(fitted, first), columns, width, orbitals, count, out, width, packing + PACKING_BYTES, packing);
}

/**
 * K_ij += Σ_k ± half[i][k] half[j][k], where the first `positive` of the `depth` terms count as +.
 * A task takes `band` rows, from the last up, as far as the diagonal.
 */
// prettier-ignore
export function addFittedExchange(
  task: i32, thread: i32, band: i32, size: i32, half: usize, depth: i32, positive: i32, exchange: usize,
  space: usize, spaceBytes: i32,
): void {
  const packing = space + <usize>thread * <usize>spaceBytes;
  const end = size - task * band;
  const top = max(0, end - band);
  const rows = addressOf(half, top * depth);
  const out = addressOf(exchange, top * size);
  gemm(end - top, end, positive, 1, rows, depth, 1, half, 1, depth, out, size, packing);
  gemm(end - top, end, depth - positive, -1, addressOf(rows, positive), depth, 1, addressOf(half, positive), 1, depth, out, size, packing);
}
