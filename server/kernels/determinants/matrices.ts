// H and S² among a list of determinants, as sparse rows with the diagonal first.
import { getFloat, getInt, setFloat, setInt } from "../shared/memory";
import { antisymmetrized, determinantEnergy, doubleSign, Integrals, List, singleElement } from "./slater-condon";
import { count, equal, lowest, moveSign, precedes, withoutLowest } from "./strings";

@unmanaged
class Sparse {
  rows!: i32;
  starts!: usize;
  /** 0 while the rows are only being counted. */
  columns!: usize;
  values!: usize;
}

/** The determinant of a group with this beta string, or −1. */
function findBeta(list: List, group: i32, beta: v128): i32 {
  let low = list.first(group);
  for (let high = list.first(group + 1) - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (precedes(list.beta(middle), beta)) low = middle + 1;
    else high = middle;
  }
  return equal(list.beta(low), beta) ? low : -1;
}

function oneSpinElement(integrals: Integrals, from: v128, to: v128, other: v128): f64 {
  const holes = v128.andnot(from, to);
  const particles = v128.andnot(to, from);
  const p = lowest(holes);
  const r = lowest(particles);
  if (count(holes) === 1) return singleElement(integrals, from, other, p, r);
  const q = lowest(withoutLowest(holes));
  const s = lowest(withoutLowest(particles));
  return doubleSign(from, p, r, q, s) * antisymmetrized(integrals, p, r, q, s);
}

/** Between determinants that differ by at most two electrons. */
function element(list: List, row: i32, column: i32, spin: bool): f64 {
  const integrals = list.integrals;
  const alpha = list.alpha(row);
  const beta = list.beta(row);
  if (row === column) {
    const projection = 0.5 * <f64>(count(alpha) - count(beta));
    return spin
      ? projection * (projection + 1) + <f64>count(v128.andnot(beta, alpha))
      : determinantEnergy(integrals, alpha, beta);
  }
  if (equal(beta, list.beta(column))) return oneSpinElement(integrals, alpha, list.alpha(column), beta);
  if (equal(alpha, list.alpha(column))) return oneSpinElement(integrals, beta, list.beta(column), alpha);
  const p = lowest(v128.andnot(alpha, list.alpha(column)));
  const r = lowest(v128.andnot(list.alpha(column), alpha));
  const q = lowest(v128.andnot(beta, list.beta(column)));
  const s = lowest(v128.andnot(list.beta(column), beta));
  const sign = moveSign(alpha, p, r) * moveSign(beta, q, s);
  if (spin) return p === s ? -sign : 0;
  return sign * integrals.repulsion(p, r, q, s);
}

/** Returns the next entry. */
function write(list: List, matrix: Sparse, entry: i32, row: i32, column: i32, spin: bool): i32 {
  if (column < 0) return entry;
  if (matrix.columns) {
    setInt(matrix.columns, entry, getInt(list.places, column));
    setFloat(matrix.values, entry, element(list, row, column, spin));
  }
  return entry + 1;
}

/** Fills the rows; or, without `columns`, writes each row's length where the next row's start will be. */
export function buildRows(
  task: i32,
  thread: i32,
  tasks: i32,
  list: List,
  matrix: Sparse,
  spin: bool,
  scratch: usize,
): void {
  const near = scratch + ((<usize>(thread * list.groups)) << 2);
  for (let group = task; group < list.groups; group += tasks) {
    const alpha = list.alpha(list.first(group));
    let nearCount = 0;
    for (let other = 0; other < list.groups; other++) {
      const changed = count(v128.xor(alpha, list.alpha(list.first(other))));
      if (spin ? changed === 2 : changed <= 4) setInt(near, nearCount++, other);
    }

    for (let row = list.first(group); row < list.first(group + 1); row++) {
      const beta = list.beta(row);
      const place = getInt(list.places, row);
      let entry = write(list, matrix, matrix.columns ? getInt(matrix.starts, place) : 0, row, row, spin);
      for (let k = 0; k < nearCount; k++) {
        const other = getInt(near, k);
        const change = v128.xor(alpha, list.alpha(list.first(other)));
        const allowed = 4 - count(change);
        if (spin || allowed === 0) {
          entry = write(list, matrix, entry, row, findBeta(list, other, spin ? v128.xor(beta, change) : beta), spin);
          continue;
        }
        for (let column = list.first(other), end = list.first(other + 1); column < end; column++) {
          if (count(v128.xor(beta, list.beta(column))) > allowed || column === row) continue;
          entry = write(list, matrix, entry, row, column, spin);
        }
      }
      if (!matrix.columns) setInt(matrix.starts, place + 1, entry);
    }
  }
}

/** target = factor · (matrix − shift) source. */
// prettier-ignore
export function multiplyRows(
  task: i32, _thread: i32, tasks: i32, matrix: Sparse, shift: f64, factor: f64, source: usize, target: usize,
): void {
  const share = (matrix.rows + tasks - 1) / tasks;
  const columns = matrix.columns;
  const values = matrix.values;
  for (let row = task * share; row < min(matrix.rows, (task + 1) * share); row++) {
    let even = -shift * getFloat(source, row);
    let odd: f64 = 0;
    let entry = getInt(matrix.starts, row);
    const end = getInt(matrix.starts, row + 1);
    for (; entry + 1 < end; entry += 2) {
      even += getFloat(values, entry) * getFloat(source, getInt(columns, entry));
      odd += getFloat(values, entry + 1) * getFloat(source, getInt(columns, entry + 1));
    }
    if (entry < end) even += getFloat(values, entry) * getFloat(source, getInt(columns, entry));
    setFloat(target, row, factor * (even + odd));
  }
}
