// Whether a backend can run a circuit, asked before anything runs.
import { InputError } from "../../support/errors";
import { formatBytes } from "../../support/quantities";
import type { Circuit } from "../circuit/circuit";
import type { Backend } from "./backend";
import { MAX_CLASSICAL_BITS, statevectorBytes } from "./limits";

export const BACKEND_CODES = {
  "circuit-unfit": "The backend cannot run the circuit: its size, gates or couplings do not fit.",
  "simulation-too-long": "Running the gates would take too long.",
};

export function unfit(message: string): InputError {
  return new InputError({ code: "circuit-unfit", message });
}

export function checkCircuit(backend: Omit<Backend, "submit">, { qubits, bits, parameters, gates }: Circuit): void {
  const { name, maxQubits } = backend;
  if (qubits > maxQubits) {
    const size = `${qubits} qubits (a state of ${formatBytes(statevectorBytes(qubits))})`;
    throw unfit(`The circuit has ${size}, and ${name} holds ${maxQubits}. Choose a smaller active space, or taper.`);
  }
  if (bits > MAX_CLASSICAL_BITS) {
    throw unfit(`The circuit records ${bits} classical bits, and ${name} keeps ${MAX_CLASSICAL_BITS}. Record fewer.`);
  }
  if (parameters > 0) throw unfit(`The circuit has ${parameters} parameters without values. Bind them first.`);
  const coupled = backend.coupling && new Set(backend.coupling.flatMap(([a, b]) => [`${a},${b}`, `${b},${a}`]));
  for (const step of gates) {
    if (backend.gates && step.name !== "measure" && step.name !== "reset" && !backend.gates.includes(step.name)) {
      throw unfit(`${name} has no ${step.name} gate. Compile with gates = [${backend.gates.join(", ")}].`);
    }
    if (coupled && step.qubits.length === 2 && !coupled.has(step.qubits.join())) {
      throw unfit(`${name} does not couple qubits ${step.qubits.join(" and ")}. Compile with its coupling map.`);
    }
  }
}
