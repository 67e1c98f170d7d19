// What a device can run.
import type { GateName } from "../circuit/circuit";
import type { CouplingMap } from "./routing/coupling";

export interface Target {
  readonly gates: readonly GateName[];
  /** Absent if every pair of qubits is coupled. */
  readonly coupling?: CouplingMap;
}

export const ENTANGLING_GATES: readonly GateName[] = ["cx", "cz", "ecr", "rzz"];

export const DEFAULT_TARGET: Target = {
  gates: ["cx", "h", "x", "y", "z", "s", "sdg", "sx", "sxdg", "rx", "ry", "rz", "u"],
};

/** Whether the gates can make every one-qubit gate, in a way that the compiler knows. */
export function isUniversal(gates: readonly GateName[]): boolean {
  const count = (...names: GateName[]): number => names.filter((name) => gates.includes(name)).length;
  return count("u") > 0 || count("rx", "ry", "rz") > 1 || (count("rz") > 0 && count("sx", "h") > 0);
}
