// What every backend offers, whether it simulates or not.
import type { Circuit, GateName } from "../circuit/circuit";
import type { PauliString } from "../pauli/pauli-string";

/** Probabilities. The channels follow each unitary gate, in this order. */
export interface NoiseModel {
  /** ρ → (1 − p) ρ + p · (the fully mixed state on the gate's qubits), as in Qiskit Aer. */
  readonly depolarizing1q?: number;
  readonly depolarizing2q?: number;
  /** Of decay from 1 to 0, on each qubit of a gate. */
  readonly amplitudeDamping?: number;
  /** Coherences shrink by √(1 − p), on each qubit of a gate. */
  readonly phaseDamping?: number;
  /** That a measured bit is recorded flipped. */
  readonly readoutError?: number;
}

/** Plain data from which a backend is made. */
export interface BackendSpec {
  readonly kind: "statevector" | "sampler" | "density_matrix";
  readonly seed?: number;
  readonly noise?: NoiseModel;
  /** The most shots of one circuit in one job. */
  readonly maxShots?: number;
}

/** A circuit in two parts, so that a simulator prepares a state once for all the ways in which it is measured. */
export interface Measurement {
  readonly preparation: Circuit;
  readonly suffix?: Circuit;
}

export interface ShotRequest extends Measurement {
  /** Infinity asks for the exact probabilities. */
  readonly shots: number;
}

export interface Histogram {
  /** Ascending. Bit b of an outcome is classical bit b. */
  readonly outcomes: readonly number[];
  /** They sum to 1. */
  readonly frequencies: readonly number[];
  readonly shots: number;
}

export interface Requests {
  state: { readonly circuit: Circuit };
  unitary: { readonly circuit: Circuit };
  density_matrix: { readonly circuit: Circuit };
  expectation: { readonly circuit: Circuit; readonly paulis: readonly PauliString[] };
  shots: { readonly circuits: readonly ShotRequest[] };
}

/** Complex arrays hold real and imaginary parts in turn, and matrices go column by column. */
export interface Results {
  state: Float64Array;
  unitary: Float64Array;
  density_matrix: Float64Array;
  expectation: number[];
  shots: Histogram[];
}

export type Ability = keyof Requests;

export type Request<Kind extends Ability> = { readonly kind: Kind } & Requests[Kind];

export interface Job<Result> {
  status(): "queued" | "done" | "failed" | "cancelled";
  /** Withdraws a job that has not run. */
  cancel(): void;
  /** Waits for the job. Throws if it failed or was cancelled. */
  result(): Result;
}

export interface Backend {
  readonly name: string;
  readonly abilities: readonly Ability[];
  readonly maxQubits: number;
  readonly maxShots: number;
  /** Absent if it runs every gate. */
  readonly gates?: readonly GateName[];
  /** The pairs of wires that a two-qubit gate may join. Absent if all may. */
  readonly coupling?: readonly (readonly [number, number])[];
  /** Throws at once if the backend cannot run the request. */
  submit<Kind extends Ability>(request: Request<Kind>): Job<Results[Kind]>;
}

export function wholeCircuit({ preparation, suffix }: Measurement): Circuit {
  if (!suffix) return preparation;
  const bits = Math.max(preparation.bits, suffix.bits);
  return { ...preparation, bits, gates: preparation.gates.concat(suffix.gates) };
}
