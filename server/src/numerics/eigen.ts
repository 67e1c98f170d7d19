import { denseKernels } from "./dense-kernels";
import { type Matrix, matrixOf, range } from "./matrix";
import { multiply } from "./multiply";
import { Arena } from "./runtime/arena";

export interface Eigensystem {
  /** Ascending. */
  readonly values: number[];
  /** One column for each value. */
  readonly vectors: Matrix;
}

/** All eigenpairs of a symmetric matrix, by Householder reduction and implicit QL. */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const size = matrix.rows;
  using arena = new Arena();
  const values = arena.float64(size);
  const rows = arena.float64(size * size);
  const work = arena.float64(3 * size);
  if (!denseKernels.call("diagonalize", size, arena.copyFloat64(matrix.data), values, rows, work)) {
    throw new Error("A matrix could not be diagonalised: it holds numbers that are not finite.");
  }
  const order = range(0, size).sort((a, b) => values[a] - values[b]);
  return {
    values: order.map((index) => values[index]),
    vectors: matrixOf(size, size, (i, j) => rows[order[j] * size + i]),
  };
}

/** f(A) = U f(λ) Uᵀ for a symmetric A. */
export function matrixFunction(matrix: Matrix, f: (eigenvalue: number) => number): Matrix {
  const { values, vectors } = symmetricEigen(matrix);
  const factors = values.map((value) => f(value));
  const scaled = matrixOf(matrix.rows, matrix.rows, (i, j) => vectors.data[i * matrix.rows + j] * factors[j]);
  return multiply(scaled, vectors, { transposeRight: true });
}

/** The orthogonal matrix exp(K) of an antisymmetric K: cos θ + K sin θ / θ, with θ² = KᵀK. */
export function rotationFrom(generator: Matrix): Matrix {
  const squared = multiply(generator, generator, { transposeLeft: true });
  const angle = (value: number): number => Math.sqrt(Math.max(value, 1e-300));
  const cosine = matrixFunction(squared, (value) => Math.cos(angle(value)));
  const sinc = matrixFunction(squared, (value) => Math.sin(angle(value)) / angle(value));
  const rotation = multiply(generator, sinc);
  for (let i = 0; i < rotation.data.length; i++) rotation.data[i] += cosine.data[i];
  return rotation;
}
