// How many CNOTs bring a Pauli string down to one qubit. A string's key is the sum of `steps` over the qubits it acts on.
import { popCount } from "../../pauli/bits";
import { type Edge, neighboursOf } from "../routing/coupling";

export interface StringCosts {
  readonly steps: Int32Array;
  readonly byKey: Uint8Array | Uint16Array;
  /** Absent if any two qubits may be joined. */
  readonly edges?: readonly Edge[];
}

/** The costs on a coupling map are tabulated for every set of qubits. */
export const MAX_COUPLED_QUBITS = 20;

export function uncoupledCosts(qubits: number): StringCosts {
  return {
    steps: new Int32Array(qubits).fill(1),
    byKey: Uint16Array.from({ length: qubits + 2 }, (_, weight) => Math.max(0, weight - 1)),
  };
}

/** A string must first be spread over the gaps in the smallest tree that holds it, and then gathered along that tree. */
export function coupledCosts(qubits: number, allEdges: readonly Edge[]): StringCosts {
  const edges = allEdges.filter(([a, b]) => a < qubits && b < qubits);
  const adjacent = neighboursOf(qubits, edges).map((others) => others.reduce((mask, other) => mask | (1 << other), 0));
  const isConnected = (set: number): boolean => {
    let reached = set & -set;
    for (let open = reached; open !== 0;) {
      const added = adjacent[31 - Math.clz32(open & -open)] & set & ~reached;
      open = (open & (open - 1)) | added;
      reached |= added;
    }
    return reached === set;
  };
  const byKey = new Uint8Array(2 ** qubits);
  for (let set = byKey.length - 1; set > 0; set--) {
    let cost = isConnected(set) ? popCount(set) - 1 : Infinity;
    const gaps = cost < Infinity ? 0 : ~set & (byKey.length - 1);
    for (let rest = gaps; rest !== 0; rest &= rest - 1) cost = Math.min(cost, 1 + byKey[set | (rest & -rest)]);
    byKey[set] = cost;
  }
  return { steps: Int32Array.from({ length: qubits }, (_, qubit) => 1 << qubit), byKey, edges };
}
