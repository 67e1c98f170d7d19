import { addFloat, addressOf, getFloat, laneSum, multiplyAdd, setFloat } from "./memory";

export function dot(length: i32, a: usize, b: usize): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    low = multiplyAdd(low, v128.load(addressOf(a, i)), v128.load(addressOf(b, i)));
    high = multiplyAdd(high, v128.load(addressOf(a, i), 16), v128.load(addressOf(b, i), 16));
  }
  let sum = laneSum(f64x2.add(low, high));
  for (; i < length; i++) sum += getFloat(a, i) * getFloat(b, i);
  return sum;
}

/** target += factor · source. */
export function addScaled(length: i32, target: usize, factor: f64, source: usize): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 2 <= length; i += 2) {
    const place = addressOf(target, i);
    v128.store(place, multiplyAdd(v128.load(place), factors, v128.load(addressOf(source, i))));
  }
  if (i < length) addFloat(target, i, factor * getFloat(source, i));
}

// On shared memory, V8 runs memory.fill and memory.copy as slow atomic loops; so these two are written out.

export function clear(length: i32, target: usize): void {
  let i = 0;
  for (; i + 2 <= length; i += 2) v128.store(addressOf(target, i), f64x2.splat(0));
  if (i < length) setFloat(target, i, 0);
}

export function copy(length: i32, target: usize, source: usize): void {
  let i = 0;
  for (; i + 2 <= length; i += 2) v128.store(addressOf(target, i), v128.load(addressOf(source, i)));
  if (i < length) setFloat(target, i, getFloat(source, i));
}
