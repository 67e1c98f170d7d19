// A worker's rewriting of the compiled circuit. A simulation shows whether it makes the same state.
import { MAX_CIRCUIT_BYTES, readCircuit } from "../../../formats/circuits/read";
import { TextFile } from "../../../formats/text-file";
import { MAX_STATEVECTOR_QUBITS } from "../../../quantum/backends/limits";
import { simulate } from "../../../quantum/backends/statevector";
import { bindParameters, type Circuit, inverseGates, isUnitary } from "../../../quantum/circuit/circuit";
import { splitFinalMeasurements, withOrigin } from "../../../quantum/circuit/circuit";
import { compile } from "../../../quantum/compiler/compile";
import type { CompileProduct } from "../../../stages/compile/product";
import type { CompileSettings } from "../../../stages/compile/settings";
import { targetOf } from "../../../stages/compile/target";
import type { RunContext } from "../../../stages/framework/contexts";
import { counted } from "../../../support/quantities";
import { isText } from "../json";
import { type Answer, unusable } from "../role";

/** 1 − |⟨ψ|φ⟩|². It moves a variational energy by about as many hartree. */
const LARGEST_INFIDELITY = 1e-7;

function requireSameState(given: Circuit, answered: Circuit): void {
  const { qubits } = given;
  if (answered.qubits !== qubits)
    unusable(`Its circuit has ${counted(answered.qubits, "qubit")}, and was given ${qubits}.`);
  if (answered.parameters > 0 || !answered.gates.every(isUnitary)) {
    unusable("Its circuit has a free angle, a reset, or a measurement before the end.");
  }
  if (qubits > MAX_STATEVECTOR_QUBITS)
    unusable(`A circuit can be checked on at most ${MAX_STATEVECTOR_QUBITS} qubits.`);
  const [real, imaginary] = simulate({ ...given, gates: [...given.gates, ...inverseGates(answered.gates)] });
  const fidelity = real ** 2 + imaginary ** 2;
  if (1 - fidelity > LARGEST_INFIDELITY) {
    unusable(
      `Its circuit makes another state: the fidelity is ${fidelity.toFixed(8)}. Each qubit must end where it ends in the given circuit.`,
    );
  }
}

export function rewrittenCircuit({ port, settings, draft }: Answer, context: RunContext): CompileProduct {
  const given = draft as CompileProduct;
  const text = port("circuit", isText, "the text of an OpenQASM or pytket file");
  const { body } = splitFinalMeasurements(readCircuit(new TextFile("circuit", Buffer.from(text), MAX_CIRCUIT_BYTES)));
  requireSameState(bindParameters(given.circuit, given.parameters ?? []), body);

  // Only what the target demands is done to it: routing, and translation of foreign gates.
  const blocks = [{ kind: "gates", label: context.self.choice, gates: body.gates } as const];
  const target = targetOf(settings as CompileSettings, body.qubits);
  const placed = compile({ ...context.product("algorithm").circuit, blocks }, { passes: ["ladders"], target });
  return {
    ...placed,
    circuit: { ...placed.circuit, gates: placed.circuit.gates.map((step) => withOrigin(step, undefined)) },
    layout: given.layout.map((wire) => placed.layout[wire]),
    passes: [...given.passes, ...placed.passes.slice(1)],
    parameters: given.parameters,
  };
}
