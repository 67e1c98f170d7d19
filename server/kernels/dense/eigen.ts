// The symmetric eigenproblem (Golub and Van Loan, Matrix Computations, §8.3). Vectors are rows, so loops are contiguous.
import { addressOf, getFloat, multiplyAdd, setFloat } from "../shared/memory";
import { addScaled, dot } from "../shared/vectors";

const EPSILON = 2.220446049250313e-16;
const MAX_SWEEPS = 80;

/** Reduces A to tridiagonal form by reflections 1 − 2vvᵀ, and leaves each unit v in its row, right of the diagonal. */
function tridiagonalize(size: i32, matrix: usize, diagonal: usize, offDiagonal: usize, w: usize): void {
  for (let k = 0; k < size; k++) {
    const length = size - k - 1;
    const v = addressOf(matrix, k * size + k + 1);
    setFloat(diagonal, k, getFloat(matrix, k * size + k));
    const norm = sqrt(dot(length, v, v));
    if (norm < 1e-150) {
      setFloat(offDiagonal, k, 0);
      continue;
    }
    const target = -copysign(norm, getFloat(v, 0));
    setFloat(offDiagonal, k, target);
    setFloat(v, 0, getFloat(v, 0) - target);
    const scale = 1 / sqrt(dot(length, v, v));
    for (let i = 0; i < length; i++) setFloat(v, i, scale * getFloat(v, i));

    // A ← A − v wᵀ − w vᵀ, with w = 2 (A v − (vᵀA v) v).
    for (let i = 0; i < length; i++) setFloat(w, i, 2 * dot(length, addressOf(v, (i + 1) * size), v));
    addScaled(length, w, -dot(length, w, v), v);
    for (let i = 0; i < length; i++) {
      const row = addressOf(v, (i + 1) * size);
      addScaled(length, row, -getFloat(v, i), w);
      addScaled(length, row, -getFloat(w, i), v);
    }
  }
}

/** The product of the reflections, last first. `vectors` starts as zeros. */
function accumulateReflections(size: i32, matrix: usize, vectors: usize): void {
  for (let k = size - 1; k >= 0; k--) {
    setFloat(vectors, k * size + k, 1);
    const length = size - k - 1;
    const v = addressOf(matrix, k * size + k + 1);
    for (let i = k + 1; i < size; i++) {
      const row = addressOf(vectors, i * size + k + 1);
      addScaled(length, row, -2 * dot(length, row, v), v);
    }
  }
}

/** (a, b) ← (c a − s b, s a + c b). */
function rotateRows(size: i32, a: usize, b: usize, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  let i = 0;
  for (; i + 2 <= size; i += 2) {
    const first = v128.load(addressOf(a, i));
    const second = v128.load(addressOf(b, i));
    v128.store(addressOf(a, i), f64x2.sub(f64x2.mul(c, first), f64x2.mul(s, second)));
    v128.store(addressOf(b, i), multiplyAdd(f64x2.mul(s, first), c, second));
  }
  if (i === size) return;
  const first = getFloat(a, i);
  setFloat(a, i, cosine * first - sine * getFloat(b, i));
  setFloat(b, i, sine * first + cosine * getFloat(b, i));
}

/** One QL step with Wilkinson's shift on the block top … bottom, chasing the bulge upwards. */
function sweep(size: i32, top: i32, bottom: i32, diagonal: usize, offDiagonal: usize, vectors: usize): void {
  const coupling = getFloat(offDiagonal, top);
  const half = 0.5 * (getFloat(diagonal, top + 1) - getFloat(diagonal, top));
  const root = copysign(sqrt(half * half + coupling * coupling), half);
  let keep = getFloat(diagonal, bottom) - getFloat(diagonal, top) + (coupling * coupling) / (half + root);
  let remove = getFloat(offDiagonal, bottom - 1);
  for (let i = bottom - 1; i >= top; i--) {
    const radius = sqrt(keep * keep + remove * remove);
    const c = radius > 0 ? keep / radius : 1;
    const s = radius > 0 ? remove / radius : 0;
    if (i < bottom - 1) setFloat(offDiagonal, i + 1, radius);

    const upper = getFloat(diagonal, i);
    const lower = getFloat(diagonal, i + 1);
    const between = getFloat(offDiagonal, i);
    const mixed = s * (upper - lower) + 2 * c * between;
    setFloat(diagonal, i, upper - s * mixed);
    setFloat(diagonal, i + 1, lower + s * mixed);
    keep = c * mixed - between;
    setFloat(offDiagonal, i, keep);
    if (i > top) {
      remove = s * getFloat(offDiagonal, i - 1);
      setFloat(offDiagonal, i - 1, c * getFloat(offDiagonal, i - 1));
    }
    rotateRows(size, addressOf(vectors, i * size), addressOf(vectors, (i + 1) * size), c, s);
  }
}

/** Destroys `matrix`; values come unsorted. False if it does not converge, which takes a NaN or an infinity. */
export function diagonalize(size: i32, matrix: usize, values: usize, vectors: usize, work: usize): bool {
  const offDiagonal = work;
  tridiagonalize(size, matrix, values, offDiagonal, addressOf(work, size));
  accumulateReflections(size, matrix, vectors);

  let scale = 0.0;
  for (let i = 0; i < size; i++) scale = max(scale, abs(getFloat(values, i)) + abs(getFloat(offDiagonal, i)));
  if (!isFinite(scale)) return false;
  for (let top = 0; top < size; top++) {
    for (let sweeps = 0; ; sweeps++) {
      let bottom = top;
      while (bottom < size - 1 && abs(getFloat(offDiagonal, bottom)) > 0.5 * EPSILON * scale) bottom++;
      if (bottom === top) break;
      if (sweeps === MAX_SWEEPS) return false;
      sweep(size, top, bottom, values, offDiagonal, vectors);
    }
  }
  return true;
}
