import { denseKernels } from "./dense-kernels";
import type { Matrix } from "./matrix";
import { packingSpace } from "./multiply";
import { Arena } from "./runtime/arena";

const TILE = 128;

/** A column of the metric that adds less than this share of itself to the earlier ones is dropped. */
const DEPENDENCE = 1e-12;

/** rows ← rows · L⁻ᵀ in place, where metric = L Lᵀ; so that afterwards rows · rowsᵀ is rows · metric⁻¹ · rowsᵀ of before. */
export function whitenRows(rows: Matrix, metric: Matrix): void {
  using arena = new Arena();
  const lower = arena.copyFloat64(metric.data);
  denseKernels.call("cholesky", metric.rows, lower, DEPENDENCE);
  const tasks = Math.ceil(rows.rows / TILE);
  denseKernels.parallel("divideByCholesky", tasks, TILE, rows.rows, metric.rows, rows.data, lower, packingSpace());
}
