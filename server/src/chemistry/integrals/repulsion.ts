// What every source of two-electron integrals offers, and the steps that they share. All of it is in the working basis.
import { denseKernels } from "../../numerics/dense-kernels";
import type { Matrix } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { threadCount } from "../../numerics/runtime/thread-pool";
import { integralKernels } from "./engine";

export interface CoulombExchange {
  /** J_ij = Σ (ij|kl) D_kl */
  readonly coulomb: Matrix;
  /** K_ik = Σ (ij|kl) D_jl */
  readonly exchange: Matrix;
}

export interface Repulsion {
  /** How the integrals are held, for the log and the run panel. */
  readonly description: string;
  /** True when a build costs less for a smaller density, so that it pays to build from a change in the density. */
  readonly screensByDensity: boolean;
  /** For symmetric densities. Contributions below `threshold` may be left out. */
  coulombExchange(densities: readonly Matrix[], threshold?: number): CoulombExchange[];
  /** (pq|rs) at row p · n₂ + q and column r · n₄ + s, for orbitals in the columns of the four matrices. */
  transform(first: Matrix, second: Matrix, third: Matrix, fourth: Matrix): Matrix;
}

/** Columns that one task transforms at a time. */
const TILE = 64;

/** For each thread: packing space for matrix products, then so many elements. */
export function threadSpace(arena: Arena, elements: number): [address: number, bytesPerThread: number] {
  const bytes = denseKernels.call("packingBytes") + 64 * Math.ceil(elements / 8);
  return [arena.reserve(threadCount() * bytes), bytes];
}

/** Σ_ij left_ip right_jq packed[ij][c] at row p · n_right + q, where `packed` has a row for each i ≥ j. Both are in an arena. */
export function transformPairs(arena: Arena, packed: Matrix, left: Matrix, right: Matrix): Matrix {
  const { columns } = packed;
  const rows = left.columns * right.columns;
  const data = arena.float64(rows * columns);
  // The smaller set goes first, as that step is the dearer.
  const swap = right.columns < left.columns;
  const [few, many] = swap ? [right, left] : [left, right];
  const [fewStep, manyStep] = swap ? [columns, right.columns * columns] : [right.columns * columns, columns];
  const tile = Math.min(TILE, 4 * Math.ceil(columns / 16));
  using scratch = new Arena();
  integralKernels.parallel(
    "transformPairs",
    rows * columns === 0 ? 0 : Math.ceil(columns / tile),
    ...([tile, left.rows, packed.data, columns] as const),
    ...([scratch.share(few.data), few.columns, scratch.share(many.data), many.columns] as const),
    ...([data, fewStep, manyStep, ...threadSpace(scratch, (few.columns + 1) * left.rows * tile)] as const),
  );
  return { rows, columns, data };
}
