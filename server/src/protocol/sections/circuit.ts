/** The compiled circuit, before measurement. */
export interface CircuitSection {
  parameters: number;
  gates: number;
  two_qubit_gates: number;
  depth: number;
}
