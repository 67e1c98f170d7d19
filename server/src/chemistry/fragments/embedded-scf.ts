// Restricted Hartree-Fock for a fragment in a fixed field.
import type { Matrix } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import { ComputeError } from "../../support/errors";
import type { SpinCounts } from "../geometry/molecule";
import type { IntegralSource } from "../integrals/integral-source";
import { noSymmetry } from "../orbital-set";
import { withFixedSigns } from "../scf/final-orbitals";
import { HartreeFock, spinAverage } from "../scf/hartree-fock";
import { Iterations } from "../scf/iterations";
import { iterateNewton } from "../scf/newton";
import { aufbau, iterateRoothaan } from "../scf/roothaan";

const CONVERGENCE = { tolerance: 1e-8, maxIterations: 200 };
const SILENT = { progress: () => {}, log: () => {}, warn: () => {} };

export interface EmbeddedSystem extends SpinCounts {
  readonly label: string;
  readonly integrals: IntegralSource;
  readonly overlap: Matrix;
  /** Orthonormal combinations of its functions. */
  readonly vectors: Matrix;
}

export interface EmbeddedField {
  readonly energy: number;
  readonly orbitals: Matrix;
  /** The mean of the two spins'. */
  readonly density: Matrix;
}

/** `guess` is the density of one spin. */
export function embeddedScf(system: EmbeddedSystem, guess: Matrix): EmbeddedField {
  const { label, integrals, overlap, vectors, alpha, beta } = system;
  const space = { vectors, symmetry: noSymmetry(vectors.columns) };
  const problem = new HartreeFock(integrals, alpha === beta ? "rhf" : "rohf", { alpha, beta }, space);
  const density = project(guess, multiply(overlap, vectors));
  const start = aufbau(problem, problem.focks(problem.channels.map(() => density)));
  const iterations = new Iterations(CONVERGENCE, SILENT);
  try {
    const first = iterateRoothaan(problem, start, 0, iterations);
    const state = problem.canonical(first.converged ? first.state : iterateNewton(problem, first.state, iterations));
    const orbitals = withFixedSigns(multiply(vectors, state.determinant[0].coefficients), overlap);
    return { energy: state.energy, orbitals, density: expand(spinAverage(state.densities), vectors) };
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
    const message = `${label}: its Hartree-Fock orbitals did not converge. Choose other groups.`;
    throw new ComputeError({ code: "fragments-not-converged", message });
  }
}
