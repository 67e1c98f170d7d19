import type { BackendSpec } from "../backends/backend";
import type { PauliString } from "../pauli/pauli-string";

/** Terms that commute, and so are read from one circuit. */
export interface MeasuredGroup {
  readonly paulis: readonly PauliString[];
  readonly coefficients: readonly number[];
  /** Infinity for exact probabilities. */
  readonly shots: number;
}

/** How an energy was measured: all that is needed to measure it again. */
export interface Experiment {
  readonly backend: BackendSpec;
  /** The part of the energy that is not measured. */
  readonly constant: number;
  readonly groups: readonly MeasuredGroup[];
}
