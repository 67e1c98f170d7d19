import { solveClassically } from "../../chemistry/fragments/classical-solvers";
import { correlatedSpace, type Solver } from "../../chemistry/fragments/problem";
import type { MeanField } from "../../chemistry/scf/mean-field";
import type { FragmentEntry } from "../../protocol/sections/fragments";
import { twoQubitCount } from "../../quantum/circuit/circuit";
import type { Monitor } from "../../support/monitor";
import type { RunContext } from "../framework/contexts";
import { requireSize, unsupported } from "./check";
import type { FragmentSolution } from "./product";
import { solveOnQubits } from "./quantum-solver";
import type { SolverName } from "./settings";

export function meanFieldOf(context: RunContext): MeanField {
  const meanField = context.product("scf");
  if (meanField.system.embedding)
    unsupported("Fragments cannot be combined with environment embedding. Remove one of them.");
  return meanField;
}

/**
 * The quantum solver's stages have checkpoints of their own. A classical solver's answers are saved as they come, and
 * an interrupted run, which asks the same questions in the same order, gets them back.
 */
export function solverFor(name: SolverName, context: RunContext): Solver<FragmentSolution> {
  const saved = (context.savedStep() as FragmentSolution[] | undefined) ?? [];
  const answers: FragmentSolution[] = [];
  return async (problem) => {
    const { label, goal } = problem;
    const { active, alpha, beta } = correlatedSpace(problem);
    requireSize(label, { orbitals: active.length, alpha, beta }, name, false, context.memoryBytes);
    const isOneDeterminant = beta === active.length || alpha === 0;
    if (name === "quantum" && !isOneDeterminant) return solveOnQubits(problem, context);

    const monitor: Monitor = {
      progress: ({ message }) => context.progress({ message: `${label}: ${message}` }),
      log: () => {},
      warn: (warning) => goal !== "search" && context.warn({ ...warning, message: `${label}: ${warning.message}` }),
    };
    const solution =
      saved.at(answers.length) ??
      solveClassically(name === "quantum" || isOneDeterminant ? "hf" : name, problem, monitor);
    answers.push(solution);
    context.saveStep(() => answers);
    return solution;
  };
}

export function circuitFigures({ compiled }: FragmentSolution): Pick<FragmentEntry, "qubits" | "two_qubit_gates"> {
  if (!compiled) return {};
  return {
    qubits: compiled.circuit.qubits,
    two_qubit_gates: Math.round(twoQubitCount(compiled.circuit) * (compiled.scale ?? 1)),
  };
}
