// The steps of a gate program. An amplitude is one vector: its real and its imaginary part.
// Each step visits the addresses in which the bits of `mask` are 0, and works at fixed offsets from them, in bytes.
import { multiplyAdd } from "../shared/memory";

function nextAddress(address: usize, mask: usize): usize {
  return ((address | mask) + 16) & ~mask;
}

/** i · amplitude, but for the sign of the real part, which the matrix element carries. */
function crossed(amplitude: v128): v128 {
  return v128.shuffle<f64>(amplitude, amplitude, 1, 0);
}

function addProduct(sum: v128, element: usize, amplitude: v128, turned: v128): v128 {
  return multiplyAdd(multiplyAdd(sum, v128.load(element), amplitude), v128.load(element, 16), turned);
}

export function exchange(state: usize, bytes: usize, mask: usize, first: usize, second: usize): void {
  for (let address: usize = 0; address < bytes; address = nextAddress(address, mask)) {
    const base = state + address;
    const kept = v128.load(base + first);
    v128.store(base + first, v128.load(base + second));
    v128.store(base + second, kept);
  }
}

/** A matrix element a + ib is stored as (a, a, −b, b). */
export function scale(state: usize, bytes: usize, mask: usize, offset: usize, element: usize): void {
  const real = v128.load(element);
  const imaginary = v128.load(element, 16);
  for (let address: usize = 0; address < bytes; address = nextAddress(address, mask)) {
    const place = state + address + offset;
    const amplitude = v128.load(place);
    v128.store(place, multiplyAdd(f64x2.mul(real, amplitude), imaginary, crossed(amplitude)));
  }
}

export function mixTwo(state: usize, bytes: usize, mask: usize, first: usize, second: usize, matrix: usize): void {
  const real00 = v128.load(matrix, 0);
  const imaginary00 = v128.load(matrix, 16);
  const real01 = v128.load(matrix, 32);
  const imaginary01 = v128.load(matrix, 48);
  const real10 = v128.load(matrix, 64);
  const imaginary10 = v128.load(matrix, 80);
  const real11 = v128.load(matrix, 96);
  const imaginary11 = v128.load(matrix, 112);
  for (let address: usize = 0; address < bytes; address = nextAddress(address, mask)) {
    const base = state + address;
    const a = v128.load(base + first);
    const b = v128.load(base + second);
    const turnedA = crossed(a);
    const turnedB = crossed(b);
    const upper = multiplyAdd(multiplyAdd(f64x2.mul(real00, a), imaginary00, turnedA), real01, b);
    const lower = multiplyAdd(multiplyAdd(f64x2.mul(real10, a), imaginary10, turnedA), real11, b);
    v128.store(base + first, multiplyAdd(upper, imaginary01, turnedB));
    v128.store(base + second, multiplyAdd(lower, imaginary11, turnedB));
  }
}

/** `first` and `second` are the offsets of the two qubits. */
export function mixFour(state: usize, bytes: usize, first: usize, second: usize, matrix: usize): void {
  const mask = first | second;
  for (let address: usize = 0; address < bytes; address = nextAddress(address, mask)) {
    const base = state + address;
    const a = v128.load(base);
    const b = v128.load(base + first);
    const c = v128.load(base + second);
    const d = v128.load(base + mask);
    const turnedA = crossed(a);
    const turnedB = crossed(b);
    const turnedC = crossed(c);
    const turnedD = crossed(d);
    v128.store(base, rowTimes(matrix, a, turnedA, b, turnedB, c, turnedC, d, turnedD));
    v128.store(base + first, rowTimes(matrix + 128, a, turnedA, b, turnedB, c, turnedC, d, turnedD));
    v128.store(base + second, rowTimes(matrix + 256, a, turnedA, b, turnedB, c, turnedC, d, turnedD));
    v128.store(base + mask, rowTimes(matrix + 384, a, turnedA, b, turnedB, c, turnedC, d, turnedD));
  }
}

function rowTimes(row: usize, a: v128, ta: v128, b: v128, tb: v128, c: v128, tc: v128, d: v128, td: v128): v128 {
  const left = multiplyAdd(f64x2.mul(v128.load(row), a), v128.load(row, 16), ta);
  const right = multiplyAdd(f64x2.mul(v128.load(row, 64), c), v128.load(row, 80), tc);
  return f64x2.add(addProduct(left, row + 32, b, tb), addProduct(right, row + 96, d, td));
}

/**
 * ρ → (1 − p) ρ + p · Tr(ρ) ⊗ 1/4 on two qubits of a density matrix. `first` and `second` each hold a qubit's row bit
 * and its column bit, so that they step along the diagonal.
 */
export function depolarize(state: usize, bytes: usize, first: usize, second: usize, probability: f64): void {
  const mask = first | second;
  const kept = f64x2.splat(1 - probability);
  const spread = f64x2.splat(probability / 4);
  for (let address: usize = 0; address < bytes; address = nextAddress(address, mask)) {
    const base = state + address;
    const lower = f64x2.add(v128.load(base), v128.load(base + first));
    const upper = f64x2.add(v128.load(base + second), v128.load(base + mask));
    const share = f64x2.mul(spread, f64x2.add(lower, upper));
    let offset: usize = 0;
    do {
      v128.store(base + offset, f64x2.mul(kept, v128.load(base + offset)));
      offset = (offset - mask) & mask;
    } while (offset !== 0);
    v128.store(base, f64x2.add(share, v128.load(base)));
    v128.store(base + first, f64x2.add(share, v128.load(base + first)));
    v128.store(base + second, f64x2.add(share, v128.load(base + second)));
    v128.store(base + mask, f64x2.add(share, v128.load(base + mask)));
  }
}
