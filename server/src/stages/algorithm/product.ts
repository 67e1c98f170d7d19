import type { LogicalCircuit } from "../../quantum/circuit/logical-circuit";

export interface AlgorithmProduct {
  /** The circuit to compile. */
  readonly circuit: LogicalCircuit;
  /** Its angles. Absent when they stay symbolic. */
  readonly parameters?: readonly number[];
  /**
   * Present when the whole circuit is too long to hold: `circuit` is then a representative part, and the whole has
   * this many times its gates and depth.
   */
  readonly scale?: number;
}
