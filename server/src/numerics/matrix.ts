// Dense matrices, and the operations that need no kernel.

/** Row-major: element (i, j) is data[i * columns + j]. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, columns = rows): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function matrixOf(rows: number, columns: number, element: (i: number, j: number) => number): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[i * columns + j] = element(i, j);
  }
  return result;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  return matrixOf(rows.length, rows[0]?.length ?? 0, (i, j) => rows[i][j]);
}

export function identity(size: number): Matrix {
  return matrixOf(size, size, (i, j) => (i === j ? 1 : 0));
}

export function at(matrix: Matrix, i: number, j: number): number {
  return matrix.data[i * matrix.columns + j];
}

export function transpose({ rows, columns, data }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[j * rows + i] = data[i * columns + j];
  }
  return result;
}

export function diagonal(matrix: Matrix): number[] {
  return Array.from({ length: matrix.rows }, (_, i) => at(matrix, i, i));
}

/** start, start + 1, …, end − 1. */
export function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);
}

export function submatrix(matrix: Matrix, rows: readonly number[], columns: readonly number[]): Matrix {
  const result = zeros(rows.length, columns.length);
  for (let i = 0; i < rows.length; i++) {
    const source = rows[i] * matrix.columns;
    for (let j = 0; j < columns.length; j++) result.data[i * columns.length + j] = matrix.data[source + columns[j]];
  }
  return result;
}

export function selectColumns(matrix: Matrix, columns: readonly number[]): Matrix {
  return submatrix(matrix, range(0, matrix.rows), columns);
}

/** Matrices of one height, side by side. */
export function joinColumns(parts: readonly Matrix[]): Matrix {
  const width = parts.reduce((sum, part) => sum + part.columns, 0);
  const result = zeros(parts[0].rows, width);
  let first = 0;
  for (const { rows, columns, data } of parts) {
    for (let i = 0; i < rows; i++) result.data.set(data.subarray(i * columns, (i + 1) * columns), i * width + first);
    first += columns;
  }
  return result;
}

/** The elements of several matrices or tensors, one after another. */
export function flatten(parts: readonly { readonly data: Float64Array }[]): Float64Array {
  const all = new Float64Array(parts.reduce((length, { data }) => length + data.length, 0));
  let start = 0;
  for (const { data } of parts) {
    all.set(data, start);
    start += data.length;
  }
  return all;
}

/** Σ factor · matrix. */
export function combine(...terms: readonly (readonly [factor: number, matrix: Matrix])[]): Matrix {
  const result = zeros(terms[0][1].rows, terms[0][1].columns);
  for (const [factor, { data }] of terms) addScaled(result.data, factor, data);
  return result;
}

/** target += factor · source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
