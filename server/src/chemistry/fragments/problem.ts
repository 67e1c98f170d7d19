// What a fragment method asks of a solver, and what it gets back.
import { type Matrix, range } from "../../numerics/matrix";
import type { ActiveSpace } from "../active-space/active-space";
import type { SpinCounts } from "../geometry/molecule";
import type { Hamiltonian } from "../hamiltonian";
import type { IntegralSource } from "../integrals/integral-source";
import { orbitalHamiltonian } from "../integrals/orbital-hamiltonian";
import { noSymmetry } from "../orbital-set";

/** Σ o_pq E_pq, perhaps with a two-electron part packed as a Hamiltonian's, between a problem's functions. */
export interface Observable {
  readonly oneBody: Matrix;
  readonly twoBody?: Matrix;
}

/** The spin counts include the frozen electrons. */
export interface FragmentProblem extends SpinCounts {
  /** "Fragment 2", "Pair 1–3". */
  readonly label: string;
  readonly integrals: IntegralSource;
  /** Its Hartree-Fock orbitals, as columns. */
  readonly orbitals: Matrix;
  /** How many of the lowest stay doubly occupied. */
  readonly frozen: number;
  /**
   * `energy`: its energy. `observable`: the mean of its one observable, measured as the energy would be.
   * `search`: the means of its observables, without noise or warnings, as one of many steps.
   */
  readonly goal: "energy" | "observable" | "search";
  readonly observables: readonly Observable[];
}

export interface Solution {
  /** The energy, or the mean of each observable. */
  readonly values: readonly number[];
  /** One standard error of the first value, if it was sampled. */
  readonly error?: number;
}

export type Solver<S extends Solution> = (problem: FragmentProblem) => Promise<S>;

export type CorrelatedSpace = Pick<ActiveSpace, "core" | "active" | "alpha" | "beta">;

export function correlatedSpace({ orbitals, frozen, alpha, beta }: FragmentProblem): CorrelatedSpace {
  return {
    core: range(0, frozen),
    active: range(frozen, orbitals.columns),
    alpha: alpha - frozen,
    beta: beta - frozen,
  };
}

/** An operator's integrals in some of a problem's orbitals, with the others' filled part folded in. */
export function inActiveOrbitals(integrals: IntegralSource, coefficients: Matrix, space: CorrelatedSpace): Hamiltonian {
  return orbitalHamiltonian(
    integrals,
    { coefficients, symmetry: noSymmetry(coefficients.columns) },
    space.core,
    space.active,
    space,
  );
}
