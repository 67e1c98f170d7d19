// Circuits cross to pytket and back as its own JSON.
import { MAX_CIRCUIT_BYTES, readCircuit } from "../../formats/circuits/read";
import { tketText } from "../../formats/circuits/write-tket";
import { TextFile } from "../../formats/text-file";
import type { Circuit } from "../../quantum/circuit/circuit";

export function toPytket(circuit: Circuit): unknown {
  return JSON.parse(tketText(circuit));
}

export function fromPytket(name: string, json: unknown): Circuit {
  return readCircuit(new TextFile(name, Buffer.from(JSON.stringify(json)), 4 * MAX_CIRCUIT_BYTES));
}
