import { CIRCUIT_EXTENSIONS, MAX_CIRCUIT_BYTES, readCircuit } from "../../formats/circuits/read";
import { rememberingFiles, TextFile } from "../../formats/text-file";
import { type Circuit, isUnitary, splitFinalMeasurements } from "../../quantum/circuit/circuit";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { CheckContext, RunContext } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";
import { SEED } from "./settings";

const remembered = rememberingFiles<Circuit>();

/** Without its closing measurements. `qubits` are the mapping's, where they are known. */
function loadCircuit(file: string, qubits: number | undefined, context: CheckContext | RunContext): Circuit {
  const bytes = context.readFile(file);
  const circuit = remembered(
    file,
    bytes,
    () => splitFinalMeasurements(readCircuit(new TextFile(file, bytes, MAX_CIRCUIT_BYTES))).body,
  );
  const unfit = (message: string): InputError =>
    new InputError({ code: "circuit-no-ansatz", message, at: { setting: "file" } });
  if (!circuit.gates.every(isUnitary)) {
    throw unfit(
      `${file} measures, resets or branches before its end, so it prepares no single state. Remove those steps.`,
    );
  }
  if (qubits !== undefined && circuit.qubits !== qubits) {
    throw unfit(
      `${file} has ${counted(circuit.qubits, "qubit")}, and the mapping has ${qubits}. Choose the active space and taper for which the circuit was made.`,
    );
  }
  return circuit;
}

export const circuitFileChoice = defineChoice({
  name: "circuit",
  summary: "Your own circuit, from an OpenQASM or pytket file",
  help: "The circuit starts from |0…0⟩ on the mapping's qubits. Angles that the file leaves free (`input` in OpenQASM 3, symbols in pytket) are optimised.",
  settings: {
    file: {
      type: { kind: "path", access: "read", extensions: CIRCUIT_EXTENSIONS },
      help: "OpenQASM 2 or 3, or pytket JSON. Measurements at its end are ignored.",
      required: true,
      example: '"ansatz.qasm"',
    },
    seed: SEED,
  },
  check({ file }, context) {
    const { gates, parameters } = loadCircuit(file, context.forecast.qubits, context);
    context.hint(`${counted(gates.length, "gate")}, ${counted(parameters, "parameter")}`);
    return { parameters };
  },
  async run({ file, seed }, context): Promise<AnsatzProduct> {
    const mapping = context.product("mapping");
    const { gates, parameters } = loadCircuit(file, mapping.qubits, context);
    const { gateAnsatz } = await import("../../quantum/ansatz/gate-ansatz");
    return { title: "Circuit", ansatz: gateAnsatz(mapping, [{ kind: "gates", label: file, gates }], parameters, seed) };
  },
});
