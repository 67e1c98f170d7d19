// Solves a fragment with the workflow's own later stages.
import { type Densities, symmetrizedDensities } from "../../chemistry/ci/densities";
import { meanInState, sourceOf } from "../../chemistry/fragments/observables";
import { type FragmentProblem, inActiveOrbitals, correlatedSpace } from "../../chemistry/fragments/problem";
import { combine, range } from "../../numerics/matrix";
import { simulatorFor } from "../algorithm/simulator";
import type { RunContext, Subtask } from "../framework/contexts";
import type { Products } from "../products";
import type { FragmentSolution } from "./product";

type Solved = Pick<Products, "active_space" | "mapping" | "ansatz" | "algorithm">;

/** Of the optimised state without noise. */
function stateDensities({ mapping, ansatz: { ansatz }, algorithm }: Solved, memoryBytes: number): Densities {
  using simulator = simulatorFor(mapping, ansatz, memoryBytes);
  using trial = simulator.trialState(ansatz);
  const state = trial.prepare(Float64Array.from(algorithm.parameters ?? []));
  const { space } = simulator;
  // The real part, and the imaginary part if there is one.
  const parts = range(0, state.length / space.size).map((k) =>
    symmetrizedDensities(space, state.subarray(k * space.size, (k + 1) * space.size)),
  );
  const total = (order: keyof Densities): Densities[typeof order] =>
    combine(...parts.map((part) => [1, part[order]] as const));
  return { oneBody: total("oneBody"), twoBody: total("twoBody") };
}

function measured({ sections: { energy }, products: { compile, backend } }: Subtask): FragmentSolution {
  if (!energy || !compile) throw new Error("The fragment's stages gave no energy.");
  return {
    values: [energy.value],
    error: energy.error,
    compiled: { ...compile, parameters: backend?.parameters ?? compile.parameters },
  };
}

export async function solveOnQubits(problem: FragmentProblem, context: RunContext): Promise<FragmentSolution> {
  const { label, integrals, orbitals, goal, observables } = problem;
  const hamiltonian = inActiveOrbitals(integrals, orbitals, correlatedSpace(problem));
  if (goal === "energy") return measured(await context.runLaterStages(label, hamiltonian));

  const options = goal === "search" ? ({ upTo: "algorithm", quiet: true } as const) : ({ upTo: "compile" } as const);
  const { products } = await context.runLaterStages(label, hamiltonian, options);
  const solved = products as Solved;
  const { space } = solved.active_space;
  const densities = stateDensities(solved, context.memoryBytes);
  const values = observables.map((observable) => meanInState(observable, orbitals, space, densities));
  const [{ oneBody, twoBody }] = observables;
  const { task } = solved.algorithm;
  if (goal === "search" || !twoBody || task.kind !== "measure") return { values };

  // The backend measures whatever the mapping holds, here on the circuit that was optimised for the impurity.
  const mapping = { ...solved.mapping, hamiltonian: inActiveOrbitals(sourceOf(oneBody, twoBody), orbitals, space) };
  const algorithm = { ...solved.algorithm, task: { ...task, optimum: { ...task.optimum, energy: values[0] } } };
  return measured(await context.runLaterStages(label, hamiltonian, { given: { ...products, mapping, algorithm } }));
}
