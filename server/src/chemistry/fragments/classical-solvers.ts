import type { Monitor } from "../../support/monitor";
import { solveCasci } from "../ci/casci";
import { symmetrizedDensities } from "../ci/densities";
import { ccsd } from "../correlation/ccsd";
import { mp2Energy } from "../correlation/mp2";
import { type Reference, restrictedReference } from "../correlation/reference";
import type { IntegralSource } from "../integrals/integral-source";
import { meanAsSlope, meanInState } from "./observables";
import { type FragmentProblem, inActiveOrbitals, correlatedSpace, type Solution } from "./problem";

export type ClassicalMethod = "hf" | "mp2" | "ccsd" | "casci";

/** Means are first order in a state's error, and slopes magnify that of an energy. */
const TIGHT = { casci: 1e-8, ccsd: 1e-10 };

function solveExactly(problem: FragmentProblem): number[] {
  const { integrals, orbitals, goal, observables } = problem;
  const correlated = correlatedSpace(problem);
  const tolerance = goal === "energy" ? undefined : TIGHT.casci;
  const [{ energy, space, vector }] = solveCasci(inActiveOrbitals(integrals, orbitals, correlated), { tolerance });
  if (goal === "energy") return [energy];
  const densities = symmetrizedDensities(space, vector);
  return observables.map((observable) => meanInState(observable, orbitals, correlated, densities));
}

export function solveClassically(method: ClassicalMethod, problem: FragmentProblem, monitor: Monitor): Solution {
  if (method === "casci") return { values: solveExactly(problem) };
  const { integrals, orbitals, goal, observables } = problem;
  const energies: Record<typeof method, (reference: Reference) => number> = {
    hf: (reference) => reference.energy,
    mp2: (reference) => mp2Energy(reference, monitor),
    ccsd: (reference) => ccsd(reference, monitor, goal === "energy" ? undefined : TIGHT.ccsd).energy,
  };
  const isFull = problem.beta === orbitals.columns || problem.alpha === problem.frozen;
  const energyOf = (source: IntegralSource): number =>
    energies[isFull ? "hf" : method](restrictedReference(source, orbitals, correlatedSpace(problem)));
  return {
    values:
      goal === "energy"
        ? [energyOf(integrals)]
        : observables.map((observable) => meanAsSlope(observable, integrals, energyOf)),
  };
}
