// All that mitigation may know of a backend: it can be given circuits, and it returns counts.
import type { Random } from "../../numerics/random";
import { ComputeError } from "../../support/errors";
import type { Histogram, ShotRequest } from "../backends/backend";
import { circuitOf, type Gate, type GateName } from "../circuit/circuit";
import { rebase } from "../compiler/gates/rebase";

export interface Device {
  readonly gates: readonly GateName[];
  readonly run: (requests: readonly ShotRequest[]) => Histogram[];
  /** For choosing circuits. */
  readonly random: Random;
}

export function tooNoisy(message: string): ComputeError {
  return new ComputeError({ code: "too-noisy", message, at: { setting: "methods" } });
}

/** In the device's gates, with runs of one-qubit gates multiplied out. */
export function nativeGates(gates: readonly Gate[], device: Device): readonly Gate[] {
  const qubits = gates.reduce((most, step) => Math.max(most, ...step.qubits), 0) + 1;
  return rebase(circuitOf(qubits, gates), device.gates, true).gates;
}

/** The gates, and then a measurement of each wire. */
export function calibrationRequest(qubits: number, gates: readonly Gate[], shots: number): ShotRequest {
  const measurements = Array.from({ length: qubits }, (_, bit): Gate => ({ name: "measure", qubits: [bit], bit }));
  return { preparation: circuitOf(qubits, [...gates, ...measurements]), shots };
}

/** Letter k of `letters` (two bits each) on qubit k of `qubits`. */
export function pauliGates(letters: number, qubits: readonly number[]): Gate[] {
  return qubits.flatMap((qubit, place) => {
    const name = ([undefined, "x", "z", "y"] as const)[(letters >> (2 * place)) & 3];
    return name ? [{ name, qubits: [qubit] }] : [];
  });
}
