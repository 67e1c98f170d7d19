/** Where a minimisation stands. Each method adds its own memory. */
export interface Descent {
  readonly position: Float64Array;
  readonly value: number;
  /** The value at the start and after each iteration. */
  readonly history: readonly number[];
  readonly converged: boolean;
}

export interface Limits {
  /** On the slope along each coordinate. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** A function known only by its values, each with a standard error that is 0 if it is exact. */
export type Measurable = (position: Float64Array) => { readonly value: number; readonly error: number };
