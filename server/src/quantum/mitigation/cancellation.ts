// Probabilistic error cancellation (Temme, Bravyi and Gambetta, Phys. Rev. Lett. 119, 180509). Each gate's noise is taken
// to be depolarising, with a fidelity that calibration circuits measure. Its inverse is a sum of Pauli gates in which all
// but the identity have negative weights, and that sum is sampled.
import { type Gate, gate, inverseGate, inverseGates, isUnitary } from "../circuit/circuit";
import { turnToZ } from "../compiler/clifford/entanglers";
import { ENTANGLING_GATES } from "../compiler/target";
import { calibrationRequest, type Device, nativeGates, pauliGates, tooNoisy } from "./device";
import { meanOfShots } from "../measurement/experiment";
import { dependent, type Uncertain, uncertain, weightedSum } from "./uncertain";

/** By which factor a gate on one qubit, and on two, shrinks a Pauli expectation value. */
export type Fidelities = readonly [Uncertain, Uncertain];

export interface WeightedGates {
  readonly gates: readonly Gate[];
  readonly weight: number;
  /** The derivative of the weight's logarithm by each calibrated number. */
  readonly slopes: readonly (readonly [number, Uncertain])[];
}

/** Repetitions of a gate. The first at which a fifth of the signal is lost gives its fidelity. */
const DEPTHS = [2, 16, 128, 1024];

/** The mean of all Pauli expectation values on the gate's qubits after so many gates that undo each other. */
function survival(step: Gate, depth: number, shots: number, device: Device): Uncertain {
  const { qubits } = step;
  const size = qubits.length;
  const repeated = Array.from({ length: depth }, (_, k) => (k % 2 ? inverseGate(step) : step));
  const requests = Array.from({ length: 3 ** size }, (_, bases) => {
    const turns = qubits.flatMap((qubit) => turnToZ((Math.floor(bases / 3 ** qubit) % 3) + 1, qubit));
    return calibrationRequest(
      size,
      [...nativeGates(inverseGates(turns), device), ...repeated, ...nativeGates(turns, device)],
      shots,
    );
  });
  // Of the 15 strings on two qubits, 9 are read in one basis each and 6 in three.
  const values = size === 1 ? [1 / 3, -1 / 3] : [1 + 2 / 3, -1, -1, 1 - 2 / 3].map((sum) => sum / 15);
  const means = device.run(requests).map((histogram) => meanOfShots(histogram, (outcome) => values[outcome]));
  return weightedSum(means.map(({ value, error }) => [1, uncertain(value, error)]));
}

/** The ratio to a circuit without the gates removes the errors of preparation and readout. */
function measureFidelity(step: Gate, shots: number, device: Device): Uncertain {
  const reference = survival(step, 0, shots, device);
  for (let k = 0; ; k++) {
    const signal = survival(step, DEPTHS[k], shots, device);
    const ratio = signal.value / reference.value;
    if (ratio > 0.8 && k < DEPTHS.length - 1) continue;
    if (!(ratio > 0.01 && reference.value > 0.01))
      throw tooNoisy("The calibration circuits of pec show no signal. Lower the noise.");
    const fidelity = Math.min(1, ratio ** (1 / DEPTHS[k]));
    const slope = fidelity / DEPTHS[k];
    return dependent(fidelity, [
      [slope / signal.value, signal],
      [-slope / reference.value, reference],
    ]);
  }
}

export function calibrateGates(shots: number, device: Device): Fidelities {
  const rotation = (["rz", "rx", "ry"] as const).find((name) => device.gates.includes(name));
  const entangler = ENTANGLING_GATES.find((name) => device.gates.includes(name))!;
  const single = rotation ? gate(rotation, [0], Math.PI) : gate("u", [0], Math.PI, 0, 0);
  const double = entangler === "rzz" ? gate("rzz", [0, 1], Math.PI / 2) : gate(entangler, [0, 1]);
  return [measureFidelity(single, shots, device), measureFidelity(double, shots, device)];
}

/** The inverse of the noise is `identity` · 1 + `each` · Σ P, over the `paulis` other strings. */
function inverseOf(
  size: number,
  { value }: Uncertain,
): { identity: number; each: number; paulis: number; slope: number } {
  const paulis = 4 ** size - 1;
  const each = (1 - 1 / value) / (paulis + 1);
  const identity = 1 - paulis * each;
  const derivative = 1 / (value ** 2 * (paulis + 1));
  return { identity, each, paulis, slope: derivative / each + (paulis * derivative) / identity };
}

/** γ: the sum of the weights' magnitudes. The variance grows with its square. */
export function overheadOf(gates: readonly Gate[], fidelities: Fidelities): number {
  const [single, double] = fidelities.map((fidelity, k) => 2 * inverseOf(k + 1, fidelity).identity - 1);
  return gates.filter(isUnitary).reduce((product, { qubits }) => product * (qubits.length === 1 ? single : double), 1);
}

/** One sample of the sum: the circuit as it is, whose weight is known, and one with at least one Pauli gate added. */
export function cancellationSample(gates: readonly Gate[], fidelities: Fidelities, device: Device): WeightedGates[] {
  const inverses = fidelities.map((fidelity, k) => inverseOf(k + 1, fidelity));
  const plain = gates
    .filter(isUnitary)
    .reduce((product, { qubits }) => product * inverses[qubits.length - 1].identity, 1);
  const overhead = overheadOf(gates, fidelities);
  if (overhead <= plain) return [{ gates, weight: 1, slopes: [] }];

  // The first addition is where the probability of having made none falls below this.
  const threshold = 1 - device.random() * (1 - plain / overhead);
  let untouched = 1;
  const slopes: [number, Uncertain][] = [];
  const changed = gates.flatMap((step) => {
    if (!isUnitary(step)) return step;
    const { identity, paulis, slope } = inverses[step.qubits.length - 1];
    const spared = identity / (2 * identity - 1);
    untouched *= spared;
    if (slopes.length === 0 ? untouched >= threshold : device.random() < spared) return step;
    slopes.push([slope, fidelities[step.qubits.length - 1]]);
    return [step, ...nativeGates(pauliGates(1 + Math.floor(paulis * device.random()), step.qubits), device)];
  });
  return [
    { gates, weight: plain, slopes: [] },
    { gates: changed, weight: (-1) ** slopes.length * (overhead - plain), slopes },
  ];
}
