/** The low bits of `value`, spread over the places where `mask` is 0. */
export function spreadOutside(value: i32, mask: i32): i32 {
  let spread = 0;
  for (let bit = 1; value !== 0; bit <<= 1) {
    if (mask & bit) continue;
    if (value & 1) spread |= bit;
    value >>= 1;
  }
  return spread;
}
