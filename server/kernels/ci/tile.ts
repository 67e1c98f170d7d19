// A sparse matrix over the strings of one spin, applied to 16 strings of the other spin side by side.
// The 16 lines of the vector are copied into a tile, interleaved, so that one matrix element feeds 8 SIMD products.
import { addFloat, addressOf, getFloat, getInt, multiplyAdd, setFloat, setInt } from "../shared/memory";

export const LANES = 16;

/** Rows of the product that are finished before they are added to the target lines. */
export const BATCH = 16;

// A thread's scratch space starts with the addresses of the source and target lines, their signs, and a batch of rows.
const TARGETS = 4 * LANES;
const SIGNS = 8 * LANES;
const SUMS = 16 * LANES;
export const HEADER_BYTES = SUMS + 8 * LANES * BATCH;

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
 * Finds row `slot` of a batch. `origin` is where column 0 would lie in the tile. The row ends at `end`, or at the
 * first entry whose value's index reaches `limit`.
 */
// prettier-ignore
export function multiplyRow(scratch: usize, slot: i32, origin: usize, entry: usize, end: usize, values: usize, limit: i32): void {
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
  const sums = addressOf(scratch + SUMS, LANES * slot);
  v128.store(sums, sum0); v128.store(sums, sum1, 16); v128.store(sums, sum2, 32); v128.store(sums, sum3, 48);
  v128.store(sums, sum4, 64); v128.store(sums, sum5, 80); v128.store(sums, sum6, 96); v128.store(sums, sum7, 112);
}

/** Adds a batch of `rows` rows, with each lane's sign, to the target lines from element `place` on, `step` apart. */
export function scatter(scratch: usize, lanes: i32, rows: i32, place: i32, step: i32): void {
  for (let lane = 0; lane < lanes; lane++) {
    const sign = getFloat(scratch + SIGNS, lane);
    const signs = f64x2.splat(sign);
    let line = addressOf(<usize>getInt(scratch + TARGETS, lane), place);
    let sums = addressOf(scratch + SUMS, lane);
    let row = 0;
    for (; step === 1 && row + 4 <= rows; row += 4, line += 32, sums += 4 * 128) {
      const low = v128.load_lane<f64>(sums, v128.load_zero<f64>(sums), 1, 128);
      const high = v128.load_lane<f64>(sums, v128.load_zero<f64>(sums, 256), 1, 384);
      v128.store(line, multiplyAdd(v128.load(line), signs, low));
      v128.store(line, multiplyAdd(v128.load(line, 16), signs, high), 16);
    }
    for (; row < rows; row++, line = addressOf(line, step), sums += 128) addFloat(line, 0, sign * getFloat(sums, 0));
  }
}
