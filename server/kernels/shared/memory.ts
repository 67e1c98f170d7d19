// Arrays by address. Kernels allocate nothing: all space comes from an Arena on the TypeScript side.

export function addressOf(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

export function getFloat(array: usize, index: i32): f64 {
  return load<f64>(addressOf(array, index));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(addressOf(array, index), value);
}

export function addFloat(array: usize, index: i32, value: f64): void {
  store<f64>(addressOf(array, index), load<f64>(addressOf(array, index)) + value);
}

export function getInt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

/** sum + a · b in both lanes, rounded twice as on every processor. */
export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
