export interface MappingSection {
  qubits: number;
  /** The identity counts. */
  terms: number;
}

export interface MeasurementSection {
  circuits: number;
  shots: number;
  /** Over whole circuits, measurement included. */
  max_two_qubit_gates: number;
}

export interface EnergySection {
  value: number;
  /** One standard error; 0 for an exact expectation value. */
  error: number;
  noiseless?: number;
  unmitigated?: number;
  electrons: number;
  spin_squared: number;
  states?: number[];
}
