import { spreadOutside } from "../shared/bits";
import { getInt, laneSum, multiplyAdd, setFloat } from "../shared/memory";
import { depolarize, exchange, mixFour, mixTwo, scale } from "./steps";

// As in quantum/backends/gate-program.ts.
const EXCHANGE = 0;
const SCALE = 1;
const MIX_TWO = 2;
const MIX_FOUR = 3;
const STEP_LENGTH = 5;

/** Runs a program on 2^qubits adjacent amplitudes. A step is its kind, a mask, two offsets and the place of its numbers. */
export function runProgram(state: usize, qubits: i32, steps: usize, count: i32, numbers: usize): void {
  const bytes = (<usize>16) << qubits;
  for (let step = 0; step < count * STEP_LENGTH; step += STEP_LENGTH) {
    const kind = getInt(steps, step);
    const mask = (<usize>getInt(steps, step + 1)) << 4;
    const first = (<usize>getInt(steps, step + 2)) << 4;
    const second = (<usize>getInt(steps, step + 3)) << 4;
    const matrix = numbers + ((<usize>getInt(steps, step + 4)) << 3);
    if (kind === EXCHANGE) exchange(state, bytes, mask, first, second);
    else if (kind === SCALE) scale(state, bytes, mask, first, matrix);
    else if (kind === MIX_TWO) mixTwo(state, bytes, mask, first, second, matrix);
    else if (kind === MIX_FOUR) mixFour(state, bytes, first, second, matrix);
    else depolarize(state, bytes, first, second, load<f64>(matrix));
  }
}

/** Copies the amplitudes that differ only in the qubits of `mask` to where the cache holds them, and runs a program there. */
// prettier-ignore
export function runOnSlice(
  task: i32, thread: i32, state: usize, mask: i32, steps: usize, count: i32, numbers: usize, scratch: usize,
): void {
  const qubits = popcnt(mask);
  const bytes = (<usize>16) << qubits;
  const slice = scratch + <usize>thread * bytes;
  const base = state + ((<usize>spreadOutside(task, mask)) << 4);
  const byteMask = (<usize>mask) << 4;
  let offset: usize = 0;
  for (let place: usize = 0; place < bytes; place += 16) {
    v128.store(slice + place, v128.load(base + offset));
    offset = (offset - byteMask) & byteMask;
  }
  runProgram(slice, qubits, steps, count, numbers);
  for (let place: usize = 0; place < bytes; place += 16) {
    v128.store(base + offset, v128.load(slice + place));
    offset = (offset - byteMask) & byteMask;
  }
}

/** ⟨ψ|P|ψ⟩ for Pauli string number `task`, with P|b⟩ = i^(number of Y) (−1)^(z·b) |b ⊕ x⟩. */
export function expectation(task: i32, _thread: i32, state: usize, qubits: i32, masks: usize, values: usize): void {
  const x = getInt(masks, 2 * task);
  const z = getInt(masks, 2 * task + 1);
  const ys = popcnt(x & z);
  let sum = f64x2.splat(0);
  for (let index = 0; index < 1 << qubits; index++) {
    const ket = v128.load(state + ((<usize>index) << 4));
    const bra = v128.load(state + ((<usize>(index ^ x)) << 4));
    const sign = i64x2.splat((<i64>popcnt(index & z)) << 63);
    sum = multiplyAdd(sum, v128.xor(ket, sign), ys & 1 ? v128.shuffle<f64>(bra, bra, 1, 0) : bra);
  }
  const value = ys & 1 ? f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1) : laneSum(sum);
  setFloat(values, task, ys & 2 ? -value : value);
}
