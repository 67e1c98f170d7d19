// Sets of qubits or spin orbitals, as bit masks of any width.
import { maskOf, occupiedOrbitals as bitsOf } from "../../chemistry/ci/strings";

export { bitsOf, maskOf };

export function bit(index: number): bigint {
  return 1n << BigInt(index);
}

export function hasBit(mask: bigint, index: number): boolean {
  return ((mask >> BigInt(index)) & 1n) === 1n;
}

/** Of a 32-bit word. */
export function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bitCount(mask: bigint): number {
  let count = 0;
  for (let rest = mask; rest > 0n; rest >>= 32n) count += popCount(Number(rest & 0xffffffffn));
  return count;
}

/** (−1)^(number of bits). */
export function paritySign(mask: bigint): number {
  return bitCount(mask) % 2 === 0 ? 1 : -1;
}

/** The XOR of the images of a mask's bits: a matrix over GF(2) times a vector. */
export function combineImages(images: readonly bigint[], mask: bigint): bigint {
  return bitsOf(mask).reduce((sum, index) => sum ^ images[index], 0n);
}
