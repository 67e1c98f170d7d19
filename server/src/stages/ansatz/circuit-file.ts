import { CIRCUIT_EXTENSIONS, MAX_CIRCUIT_BYTES, readCircuit } from "../../formats/circuits/read";
import { rememberingFiles, TextFile } from "../../formats/text-file";
import { type Circuit, isUnitary, splitFinalMeasurements } from "../../quantum/circuit/circuit";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { requirePython } from "../framework/python";
import { defineChoice } from "../framework/stage";
import { PYTHON_CIRCUIT_EXTENSIONS, pythonFormatOf, readWithPython } from "../pytket/exchange";
import type { AnsatzProduct } from "./product";
import { SEED } from "./settings";

const remembered = rememberingFiles<Circuit>();

function readOwnFormat(file: string, bytes: Uint8Array): Circuit {
  return remembered(file, bytes, () => readCircuit(new TextFile(file, bytes, MAX_CIRCUIT_BYTES)));
}

/** Without its closing measurements. `qubits` are the mapping's, where they are known. */
function asAnsatz(file: string, whole: Circuit, qubits: number | undefined): Circuit {
  const circuit = splitFinalMeasurements(whole).body;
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
      type: { kind: "path", access: "read", extensions: [...CIRCUIT_EXTENSIONS, ...PYTHON_CIRCUIT_EXTENSIONS] },
      help: "OpenQASM 2 or 3, or pytket JSON; with the Python workers, also HUGR or QIR. Measurements at its end are ignored.",
      required: true,
      example: '"ansatz.qasm"',
    },
    seed: SEED,
  },
  check({ file }, context) {
    const bytes = context.readFile(file);
    if (pythonFormatOf(file, bytes)) return void requirePython(context, "pytket", { setting: "file" });
    const { gates, parameters } = asAnsatz(file, readOwnFormat(file, bytes), context.forecast.qubits);
    context.hint(`${counted(gates.length, "gate")}, ${counted(parameters, "parameter")}`);
    return { parameters };
  },
  async run({ file, seed }, context): Promise<AnsatzProduct> {
    const mapping = context.product("mapping");
    const bytes = context.readFile(file);
    const whole = pythonFormatOf(file, bytes) ? await readWithPython(file, bytes, context) : readOwnFormat(file, bytes);
    const { gates, parameters } = asAnsatz(file, whole, mapping.qubits);
    const { gateAnsatz } = await import("../../quantum/ansatz/gate-ansatz");
    return { title: "Circuit", ansatz: gateAnsatz(mapping, [{ kind: "gates", label: file, gates }], parameters, seed) };
  },
});
