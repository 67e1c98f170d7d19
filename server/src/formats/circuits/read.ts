import type { CircuitView } from "../../protocol/circuit-view";
import type { Circuit } from "../../quantum/circuit/circuit";
import { circuitView } from "../../quantum/circuit/view";
import { TextFile } from "../text-file";
import { readQasm } from "./read-qasm";
import { readTket } from "./read-tket";

export const CIRCUIT_EXTENSIONS = ["qasm", "json"] as const;
export const MAX_CIRCUIT_BYTES = 64e6;

/** OpenQASM 2 or 3, or pytket's JSON, told apart by their first character. Free angles become parameters. */
export function readCircuit(file: TextFile): Circuit {
  const circuit = /^\s*[{[]/.test(file.text) ? readTket(file) : readQasm(file);
  if (circuit.qubits === 0) file.fail(undefined, "The circuit has no qubits.");
  return circuit;
}

export function circuitFileView(name: string, bytes: Uint8Array): CircuitView {
  return circuitView(readCircuit(new TextFile(name, bytes, MAX_CIRCUIT_BYTES)), { id: "file", title: name });
}
