// Steps ψ ← (cosine + sine · K) ψ on a complex state of qubits, where K = i^turns XˣZᶻ acts where `control` is set.
import { laneSum, multiplyAdd } from "../shared/memory";

/** i^turns · (−1)^odd · amplitude. */
function turned(amplitude: v128, turns: i32, odd: i32): v128 {
  const parts = turns & 1 ? f64x2.mul(v128.shuffle<f64>(amplitude, amplitude, 1, 0), f64x2(-1, 1)) : amplitude;
  return v128.xor(parts, i64x2.splat((<i64>(odd ^ (turns >> 1))) << 63));
}

function amplitudeAt(state: usize, index: i32): usize {
  return state + ((<usize>index) << 4);
}

// prettier-ignore
export function applyQubitStep(
  size: i32, state: usize, control: i32, x: i32, z: i32, turns: i32, cosine: f64, sine: f64,
): void {
  const cosines = f64x2.splat(cosine);
  const sines = f64x2.splat(sine);
  const lowest = x & -x;
  // Setting the fixed bits before each increment counts through the others.
  const fixed = control | lowest;
  for (let free = 0; free < size; free = ((free | fixed) + 1) & ~fixed) {
    const i = free | control;
    const j = i ^ x;
    const first = v128.load(amplitudeAt(state, i));
    const second = v128.load(amplitudeAt(state, j));
    v128.store(amplitudeAt(state, i), multiplyAdd(f64x2.mul(cosines, first), sines, turned(second, turns, popcnt(j & z))));
    v128.store(amplitudeAt(state, j), multiplyAdd(f64x2.mul(cosines, second), sines, turned(first, turns, popcnt(i & z))));
  }
}

/** Gives Re ⟨λ|K|ψ⟩, then undoes a rotation without a control on both. */
// prettier-ignore
export function undoQubitStep(
  size: i32, state: usize, costate: usize, x: i32, z: i32, turns: i32, cosine: f64, sine: f64,
): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < size; i++) {
    const moved = turned(v128.load(amplitudeAt(state, i)), turns, popcnt(i & z));
    sum = multiplyAdd(sum, v128.load(amplitudeAt(costate, i ^ x)), moved);
  }
  applyQubitStep(size, state, 0, x, z, turns, cosine, -sine);
  applyQubitStep(size, costate, 0, x, z, turns, cosine, -sine);
  return laneSum(sum);
}
