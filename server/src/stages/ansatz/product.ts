import type { LogicalCircuit } from "../../quantum/circuit/logical-circuit";

export interface AnsatzProduct {
  readonly circuit: LogicalCircuit;
}
