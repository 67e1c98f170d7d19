import { type Ansatz } from "../ansatz/ansatz";
import { createBackend } from "../backends/simulators";
import { bindParameters } from "../circuit/circuit";
import { decompose } from "../compiler/decompose";
import { numberOperator, spinSquaredOperator } from "../mappings/operators";
import { qubitHamiltonian } from "../mappings/qubit-hamiltonian";
import { termsOf } from "../pauli/pauli-sum";
import { Arena } from "../../numerics/runtime/arena";
import type { Simulator } from "./simulation/simulator";

export interface Observables {
  readonly energy: number;
  readonly electrons: number;
  readonly spinSquared: number;
}

/** Exact and without penalties. What a circuit leaks to other electron counts is counted as a device would count it. */
export function observe(simulator: Simulator, ansatz: Ansatz, parameters: Float64Array): Observables {
  const { hamiltonian, encoding } = simulator.problem;
  if (ansatz.kind === "excitations") {
    using arena = new Arena();
    using trial = simulator.trialState(ansatz);
    const state = trial.prepare(parameters);
    const energy = simulator.cost(state, arena.float64(state.length), {});
    return { energy, electrons: hamiltonian.alpha + hamiltonian.beta, spinSquared: simulator.spinSquared(state) };
  }

  const operators = [
    termsOf(qubitHamiltonian(hamiltonian, encoding)),
    numberOperator(encoding),
    spinSquaredOperator(encoding),
  ];
  const circuit = bindParameters(decompose(ansatz.circuit), parameters);
  const paulis = operators.flat().map(({ pauli }) => pauli);
  const means = createBackend({ kind: "statevector" }).submit({ kind: "expectation", circuit, paulis }).result();
  let next = 0;
  const [energy, electrons, spinSquared] = operators.map((terms) =>
    terms.reduce((sum, { coefficient }) => sum + coefficient * means[next++], 0),
  );
  return { energy, electrons, spinSquared };
}
