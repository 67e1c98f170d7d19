export { probeRotations, rotateBackward, rotateForward } from "./determinants";
export { applyQubitStep, undoQubitStep } from "./qubits";

/** pairs[i] = (first[i], second[i]). */
export function interleave(length: i32, first: usize, second: usize, pairs: usize): void {
  for (let place: usize = 0; place < (<usize>length) << 3; place += 8) {
    v128.store(pairs + 2 * place, f64x2(load<f64>(first + place), load<f64>(second + place)));
  }
}
