/** The compiled circuit, before measurement. */
export interface CircuitSection {
  parameters: number;
  gates: number;
  two_qubit_gates: number;
  depth: number;
  /** The counts are scaled up from a part of the circuit, as the whole is too long to build. */
  estimated?: true;
  /** On a coupling map: for each logical qubit, the device qubit that holds it at the end. */
  layout?: number[];
  /** If the circuit keeps the whole unitary and moves its inputs: the qubit on which each logical qubit starts. */
  input_layout?: number[];
}
