// Readout correction with one confusion matrix for each wire (Bravyi et al., Phys. Rev. A 103, 042605). The inverse acts
// on the observable and not on the counts, so each shot keeps a value of its own and the variance stays exact.
import { gate } from "../circuit/circuit";
import { calibrationRequest, type Device, nativeGates, tooNoisy } from "./device";
import { meanOfShots } from "../measurement/experiment";
import { type Uncertain, uncertain } from "./uncertain";

export interface Confusion {
  /** The probability that a 0 is recorded as 1, and a 1 as 0. */
  readonly rise: Uncertain;
  readonly fall: Uncertain;
}

const LEAST_CONTRAST = 0.1;

/** From two circuits: all wires 0, and all wires 1. */
export function calibrateReadout(qubits: number, shots: number, device: Device): Confusion[] {
  const wires = [...Array(qubits).keys()];
  const flips = nativeGates(
    wires.map((wire) => gate("x", [wire])),
    device,
  );
  const histograms = device.run([calibrationRequest(qubits, [], shots), calibrationRequest(qubits, flips, shots)]);
  return wires.map((wire) => {
    const [rise, fall] = histograms.map((histogram, prepared) => {
      const { value, error } = meanOfShots(histogram, (outcome) => ((outcome >> wire) & 1) ^ prepared);
      return uncertain(value, error);
    });
    if (1 - rise.value - fall.value >= LEAST_CONTRAST) return { rise, fall };
    throw tooNoisy(
      `Qubit ${wire} is misread nearly half of the time or more, which cannot be corrected. Lower readout_error.`,
    );
  });
}

/** Turns a value for each true outcome into one for each recorded outcome that has the same mean. */
export function correctValues(values: Float64Array, confusions: readonly Confusion[]): void {
  confusions.forEach(({ rise, fall }, wire) => {
    const bit = 1 << wire;
    const contrast = 1 - rise.value - fall.value;
    for (let zero = 0; zero < values.length; zero = ((zero | bit) + 1) & ~bit) {
      const gap = (values[zero | bit] - values[zero]) / contrast;
      values[zero] -= rise.value * gap;
      values[zero | bit] += fall.value * gap;
    }
  });
}

/** How the mean of corrected values changes with each calibrated probability. `weights` are those of the outcomes. */
export function calibrationSlopes(
  weights: ReadonlyMap<number, number>,
  valueOf: (outcome: number) => number,
  confusions: readonly Confusion[],
): [number, Uncertain][] {
  return confusions.flatMap(({ rise, fall }, wire): [number, Uncertain][] => {
    const bit = 1 << wire;
    let [byRise, byFall] = [0, 0];
    for (const [outcome, weight] of weights) {
      const gap = (weight * (valueOf(outcome | bit) - valueOf(outcome & ~bit))) / (1 - rise.value - fall.value);
      byRise += gap * (outcome & bit ? fall.value : fall.value - 1);
      byFall += gap * (outcome & bit ? 1 - rise.value : -rise.value);
    }
    return [
      [byRise, rise],
      [byFall, fall],
    ];
  });
}
