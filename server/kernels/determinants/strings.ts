// Occupation strings of up to 128 orbitals, as one SIMD value. A determinant in memory is alpha, then beta.
import { getFloat } from "../shared/memory";

export const DETERMINANT_BYTES: usize = 32;

function low(string: v128): u64 {
  return <u64>i64x2.extract_lane(string, 0);
}

function high(string: v128): u64 {
  return <u64>i64x2.extract_lane(string, 1);
}

export function count(string: v128): i32 {
  return <i32>(popcnt(low(string)) + popcnt(high(string)));
}

/** The first occupied orbital of a string that has one. */
export function lowest(string: v128): i32 {
  return <i32>(low(string) ? ctz(low(string)) : 64 + ctz(high(string)));
}

/** The sum of an array's elements at the occupied orbitals. */
export function sumOver(string: v128, array: usize): f64 {
  let sum: f64 = 0;
  for (let word = low(string); word; word &= word - 1) sum += getFloat(array, <i32>ctz(word));
  for (let word = high(string); word; word &= word - 1) sum += getFloat(array, 64 + <i32>ctz(word));
  return sum;
}

function ofWords(first: u64, second: u64): v128 {
  return i64x2.replace_lane(i64x2.splat(first), 1, second);
}

export function withoutLowest(string: v128): v128 {
  return low(string)
    ? ofWords(low(string) & (low(string) - 1), high(string))
    : ofWords(0, high(string) & (high(string) - 1));
}

/** The string that fills the orbitals before this one. */
export function below(orbital: i32): v128 {
  const word = (u64(1) << u64(orbital & 63)) - 1;
  return orbital < 64 ? ofWords(word, 0) : ofWords(~(<u64>0), word);
}

function only(orbital: i32): v128 {
  return ofWords(u64(orbital < 64) << u64(orbital & 63), u64(orbital >> 6) << u64(orbital & 63));
}

/** Moves an electron between two orbitals. */
export function moved(string: v128, from: i32, to: i32): v128 {
  return v128.xor(string, v128.xor(only(from), only(to)));
}

/** The sign of that move: −1 for each electron that it passes. */
export function moveSign(string: v128, from: i32, to: i32): f64 {
  const between = v128.andnot(below(max(from, to)), below(min(from, to) + 1));
  return <f64>(1 - 2 * (count(v128.and(string, between)) & 1));
}

export function equal(a: v128, b: v128): bool {
  return !v128.any_true(v128.xor(a, b));
}

export function precedes(a: v128, b: v128): bool {
  return high(a) === high(b) ? low(a) < low(b) : high(a) < high(b);
}

/** Each of its bits depends on all of the string's. */
export function scrambled(string: v128, seed: u64): u64 {
  let hash = (low(string) + rotl(high(string), 37) + seed) * <u64>0x9e3779b1;
  hash = (hash ^ (hash >> 32)) * <u64>0x85ebca6b;
  hash = (hash ^ (hash >> 29)) * <u64>0xc2b2ae35;
  return hash ^ (hash >> 32);
}
