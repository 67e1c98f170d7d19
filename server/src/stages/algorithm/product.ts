import type { LogicalCircuit } from "../../quantum/circuit/logical-circuit";

export interface AlgorithmProduct {
  /** The circuit to compile. */
  readonly circuit: LogicalCircuit;
  /** Its angles. Absent when they stay symbolic. */
  readonly parameters?: readonly number[];
}
