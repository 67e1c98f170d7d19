// Amplifies noise without changing the circuit's meaning: G becomes G G† G (Giurgica-Tiron et al., arXiv:2005.10921).
import { type Gate, inverseGate, inverseGates, isUnitary } from "../circuit/circuit";
import { type Device, nativeGates } from "./device";

/** An odd scale folds every gate alike. Any other folds some gates at random, and holds on average. */
export function isRandomScale(scale: number): boolean {
  return scale % 2 !== 1;
}

/** A run of one-qubit gates is folded as a whole, since its inverse then takes as many native gates as it does. */
export function fold(gates: readonly Gate[], scale: number, device: Device): readonly Gate[] {
  const folded: Gate[] = [];
  const runs = new Map<number, Gate[]>();
  const add = (unit: readonly Gate[], inverse: () => readonly Gate[]): void => {
    const folds = Math.floor((scale - 1) / 2 + (isRandomScale(scale) ? device.random() : 0));
    folded.push(...unit);
    for (let k = 0; k < folds; k++) folded.push(...inverse(), ...unit);
  };
  const closeRun = (qubit: number): void => {
    const run = runs.get(qubit);
    if (run) add(run, () => nativeGates(inverseGates(run), device));
    runs.delete(qubit);
  };
  for (const step of gates) {
    if (step.qubits.length === 1 && isUnitary(step)) {
      runs.set(step.qubits[0], [...(runs.get(step.qubits[0]) ?? []), step]);
      continue;
    }
    step.qubits.forEach(closeRun);
    if (isUnitary(step)) add([step], () => [inverseGate(step)]);
    else folded.push(step);
  }
  [...runs.keys()].forEach(closeRun);
  return folded;
}
