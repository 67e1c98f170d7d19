import { addFloat, addressOf, getFloat, laneSum, multiplyAdd } from "./memory";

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
