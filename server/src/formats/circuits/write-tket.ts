// pytket's JSON (circuit_v1). Angles are strings, in half turns. The wires need no implicit permutation.
import type { Circuit, Gate, GateName } from "../../quantum/circuit/circuit";
import { angleText } from "./numbers";

// prettier-ignore
export const TKET_TYPES: Record<GateName, string> = {
  x: "X", y: "Y", z: "Z", h: "H", s: "S", sdg: "Sdg", sx: "SX", sxdg: "SXdg", rx: "Rx", ry: "Ry", rz: "Rz", u: "U3",
  cx: "CX", cz: "CZ", ecr: "ECR", swap: "SWAP", rzz: "ZZPhase", measure: "Measure", reset: "Reset",
};

type Unit = [register: string, index: [number]];

const qubitUnit = (index: number): Unit => ["q", [index]];
const bitUnit = (index: number): Unit => ["c", [index]];

function commandOf({ name, qubits, angles, bit, condition }: Gate, parameters: number): object {
  const op = { type: TKET_TYPES[name], params: angles?.map((angle) => angleText(angle, parameters, Math.PI)) };
  const args = [...qubits.map(qubitUnit), ...(bit === undefined ? [] : [bitUnit(bit)])];
  if (!condition) return { op, args };
  const conditional = { op, width: 1, value: condition.value };
  return { op: { type: "Conditional", conditional }, args: [bitUnit(condition.bit), ...args] };
}

export function tketText(circuit: Circuit): string {
  const qubits = [...Array(circuit.qubits).keys()].map(qubitUnit);
  const head = JSON.stringify({
    phase: "0.0",
    qubits,
    bits: [...Array(circuit.bits).keys()].map(bitUnit),
    created_qubits: [],
    discarded_qubits: [],
    implicit_permutation: qubits.map((unit) => [unit, unit]),
  });
  const commands = circuit.gates.map((step) => JSON.stringify(commandOf(step, circuit.parameters)));
  return `${head.slice(0, -1)},"commands":[\n${commands.join(",\n")}\n]}\n`;
}
