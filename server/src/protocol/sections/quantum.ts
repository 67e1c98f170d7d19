export interface MappingSection {
  qubits: number;
  /** The identity counts. */
  terms: number;
  /** Σ |coefficient| without the identity. */
  one_norm: number;
}

export interface MeasurementSection {
  /** That measure the energy once: one for each group of terms. */
  circuits: number;
  /** In all, with those of mitigation. 0 for exact probabilities. */
  shots: number;
  /** Over whole circuits, measurement included. */
  max_two_qubit_gates: number;
}

export interface ResourcesSection {
  qubits: number;
  terms: number;
  one_norm: number;
  gates: number;
  two_qubit_gates: number;
  depth: number;
  /** For a standard error of `precision`, from the variances in the reference determinant. */
  shots: number;
  /** True if the gate counts and the depth are scaled up from a part of the circuit. */
  estimated: boolean;
}

export interface EnergySection {
  value: number;
  /** One standard error; 0 for an exact expectation value. */
  error: number;
  noiseless?: number;
  unmitigated?: number;
  /** Its standard error. */
  unmitigated_error?: number;
  /** ⟨N⟩ in the active space, and ⟨S²⟩, of the state without noise. */
  electrons: number;
  spin_squared: number;
  /** Whether the optimiser converged; true if there was nothing to optimise. */
  converged: boolean;
  states?: number[];
  /** The energy without noise, plus that correction for the correlation outside the active space. */
  nevpt2?: number;
  ac0?: number;
}
