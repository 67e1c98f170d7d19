import { formatPauli, movePauli } from "../quantum/pauli/pauli-string";
import { type PauliSum, termsOf } from "../quantum/pauli/pauli-sum";

/** A register, and the wire in it that holds each qubit of a sum. */
export interface Wiring {
  readonly qubits: number;
  readonly wires: readonly number[];
}

/** `{"qubits": 4, "terms": [{"pauli": "X0 Z1 Y3", "coefficient": 0.1}]}`, with one term on each line. */
export function pauliSumJson(sum: PauliSum, wiring?: Wiring): string {
  const lines = termsOf(sum).map(({ pauli, coefficient }) =>
    JSON.stringify({ pauli: formatPauli(wiring ? movePauli(pauli, wiring.wires) : pauli), coefficient }),
  );
  return `{"format": 1, "qubits": ${wiring?.qubits ?? sum.qubits}, "terms": [\n${lines.join(",\n")}\n]}\n`;
}
