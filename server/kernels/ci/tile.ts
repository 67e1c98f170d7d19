// A sparse matrix over the strings of one spin, applied to 16 strings of the other spin side by side.
// The 16 lines of the vector are copied into a tile, interleaved, so that one matrix element feeds 8 SIMD products.
import { addFloat, addressOf, getFloat, getInt, multiplyAdd, setFloat, setInt } from "../shared/memory";

export const LANES = 16;

// A thread's scratch space starts with the addresses of the source and target lines, their signs, and a row of sums.
const TARGETS = 4 * LANES;
const SIGNS = 8 * LANES;
const SUMS = 16 * LANES;
export const HEADER_BYTES = 24 * LANES;

export function setLane(scratch: usize, lane: i32, source: usize, target: usize, sign: f64): void {
  setInt(scratch, lane, <i32>source);
  setInt(scratch + TARGETS, lane, <i32>target);
  setFloat(scratch + SIGNS, lane, sign);
}

/** Copies `length` elements of each source line, `step` apart. Lanes past `lanes` hold stale numbers that go unused. */
export function gather(scratch: usize, lanes: i32, length: i32, step: i32, tile: usize): void {
  if (lanes & 1) setInt(scratch, lanes, getInt(scratch, 0));
  const whole = step === 1 ? length & ~3 : 0;
  for (let j = 0; j < whole; j += 4) {
    for (let lane = 0; lane < lanes; lane += 2) {
      const first = addressOf(<usize>getInt(scratch, lane), j);
      const second = addressOf(<usize>getInt(scratch, lane + 1), j);
      const place = addressOf(tile, LANES * j + lane);
      let upper = v128.load(first);
      let lower = v128.load(second);
      v128.store(place, f64x2.shuffle(upper, lower, 0, 2));
      v128.store(place, f64x2.shuffle(upper, lower, 1, 3), 128);
      upper = v128.load(first, 16);
      lower = v128.load(second, 16);
      v128.store(place, f64x2.shuffle(upper, lower, 0, 2), 256);
      v128.store(place, f64x2.shuffle(upper, lower, 1, 3), 384);
    }
  }
  for (let j = whole; j < length; j++) {
    for (let lane = 0; lane < lanes; lane++) {
      setFloat(tile, LANES * j + lane, getFloat(<usize>getInt(scratch, lane), j * step));
    }
  }
}

/**
 * Adds one row of the product to element `place` of each target line. `origin` is where column 0 would lie in the
 * tile. The row ends at `end`, or at the first entry whose value's index reaches `limit`.
 */
// prettier-ignore
export function addRow(
  scratch: usize, lanes: i32, origin: usize, entry: usize, end: usize, values: usize, limit: i32, place: i32,
): void {
  const zero = f64x2.splat(0);
  let sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero, sum4 = zero, sum5 = zero, sum6 = zero, sum7 = zero;
  for (; entry < end; entry += 8) {
    const index = load<i32>(entry, 4);
    if (index >= limit) break;
    const value = v128.load64_splat(addressOf(values, index));
    const line = origin + (load<usize>(entry) << 7);
    sum0 = multiplyAdd(sum0, value, v128.load(line));
    sum1 = multiplyAdd(sum1, value, v128.load(line, 16));
    sum2 = multiplyAdd(sum2, value, v128.load(line, 32));
    sum3 = multiplyAdd(sum3, value, v128.load(line, 48));
    sum4 = multiplyAdd(sum4, value, v128.load(line, 64));
    sum5 = multiplyAdd(sum5, value, v128.load(line, 80));
    sum6 = multiplyAdd(sum6, value, v128.load(line, 96));
    sum7 = multiplyAdd(sum7, value, v128.load(line, 112));
  }
  const sums = scratch + SUMS;
  const signs = scratch + SIGNS;
  v128.store(sums, f64x2.mul(sum0, v128.load(signs)));
  v128.store(sums, f64x2.mul(sum1, v128.load(signs, 16)), 16);
  v128.store(sums, f64x2.mul(sum2, v128.load(signs, 32)), 32);
  v128.store(sums, f64x2.mul(sum3, v128.load(signs, 48)), 48);
  v128.store(sums, f64x2.mul(sum4, v128.load(signs, 64)), 64);
  v128.store(sums, f64x2.mul(sum5, v128.load(signs, 80)), 80);
  v128.store(sums, f64x2.mul(sum6, v128.load(signs, 96)), 96);
  v128.store(sums, f64x2.mul(sum7, v128.load(signs, 112)), 112);
  for (let lane = 0; lane < lanes; lane++) addFloat(<usize>getInt(scratch + TARGETS, lane), place, getFloat(sums, lane));
}
