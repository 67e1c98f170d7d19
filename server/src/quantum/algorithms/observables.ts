import { determinantIndex } from "../../chemistry/ci/determinant-space";
import type { Expansion } from "../../chemistry/ci/expansion";
import { ListMatrix, packList } from "../../chemistry/ci/list-operator";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { dot } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import type { Ansatz, GateAnsatz, SparseState } from "../ansatz/ansatz";
import { createBackend } from "../backends/simulators";
import { bindParameters } from "../circuit/circuit";
import { decompose } from "../compiler/decompose";
import { numberOperator, spinSquaredOperator } from "../mappings/operators";
import { qubitHamiltonian } from "../mappings/qubit-hamiltonian";
import { joinSpins, splitSpins } from "../mappings/spin-orbitals";
import { termsOf } from "../pauli/pauli-sum";
import type { QubitProblem, Simulator } from "./simulation/simulator";

export interface Observables {
  readonly energy: number;
  readonly electrons: number;
  readonly spinSquared: number;
  /** The squared overlap with the state that it was compared with, if any. */
  readonly fidelity?: number;
}

/** What a circuit leaks to other electron counts is counted as a device would count it. */
function observeGates(
  { hamiltonian, encoding }: QubitProblem,
  ansatz: GateAnsatz,
  parameters: Float64Array,
): Observables {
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

function fidelityOf(simulator: Simulator, state: Float64Array, compared: Expansion): number {
  // The terms that the expansion leaves out are taken to overlap as well as those that it has.
  const coverage = dot(compared.coefficients, compared.coefficients);
  const other = new Float64Array(state.length);
  compared.determinants.forEach((determinant, term) => {
    const place = determinantIndex(simulator.space, determinant);
    if (place >= 0) other[place] = compared.coefficients[term] / coverage;
  });
  return simulator.squaredOverlap(state, other);
}

/** Exact, and without penalties. */
export function observe(
  simulator: Simulator,
  ansatz: Ansatz,
  parameters: Float64Array,
  compared?: Expansion,
): Observables {
  using arena = new Arena();
  using trial = simulator.trialState(ansatz);
  const state = trial.prepare(parameters);
  const fidelity = compared && fidelityOf(simulator, state, compared);
  if (ansatz.kind === "gates") return { ...observeGates(simulator.problem, ansatz, parameters), fidelity };
  const { alpha, beta } = simulator.problem.hamiltonian;
  const energy = simulator.cost(state, arena.float64(state.length), {});
  return { energy, electrons: alpha + beta, spinSquared: simulator.spinSquared(state), fidelity };
}

/** By the Slater-Condon rules, so that the active space may be of any size. */
export function observeSparse(
  hamiltonian: Hamiltonian,
  { determinants, coefficients }: SparseState,
  compared?: Expansion,
): Observables {
  const { orbitals, alpha, beta, coreEnergy } = hamiltonian;
  using arena = new Arena();
  const list = packList(
    arena,
    hamiltonian,
    determinants.map((determinant) => splitSpins(determinant, orbitals)),
  );
  const [state, image] = [arena.copyFloat64(coefficients), arena.float64(coefficients.length)];
  const mean = (operator: "hamiltonian" | "spin"): number => {
    new ListMatrix(arena, list, operator).apply(state, image);
    return dot(state, image);
  };
  const own = new Map(determinants.map((determinant, term) => [determinant, coefficients[term]]));
  const fidelity =
    compared &&
    compared.determinants.reduce(
      (sum, determinant, term) => sum + compared.coefficients[term] * (own.get(joinSpins(determinant, orbitals)) ?? 0),
      0,
    ) ** 2;
  return { energy: coreEnergy + mean("hamiltonian"), electrons: alpha + beta, spinSquared: mean("spin"), fidelity };
}
