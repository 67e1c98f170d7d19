// The two passes over the fitted integrals that give J. Task t takes the t-th of `parts` runs of rows.
import { addressOf, getFloat, setFloat } from "../shared/memory";
import { addScaled, dot } from "../shared/vectors";

/** sums[task] += Σ weights[r] · row r */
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
