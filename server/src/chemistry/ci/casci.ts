// CASCI: the lowest states of the Hamiltonian's multiplicity, in any spatial symmetry.
import { davidson, type DavidsonOptions } from "../../numerics/davidson";
import { Arena } from "../../numerics/runtime/arena";
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";
import type { Hamiltonian } from "../hamiltonian";
import { CiOperator } from "./ci-operator";
import { MAX_ITERATIONS, requireConvergence } from "./convergence";
import { determinantCount, type DeterminantSpace, determinantSpace, inIrrep } from "./determinant-space";
import { ModelSpace } from "./model-space";
import { smallestSubspace } from "./size";

export interface CiState {
  /** Total. */
  readonly energy: number;
  readonly space: DeterminantSpace;
  readonly vector: Float64Array;
}

export interface CasciOptions {
  /** Default 1. Fewer come back if the space has fewer. */
  readonly states?: number;
  /** The largest residual norm. The error of an energy is about its square over the gap to the next state. */
  readonly tolerance?: number;
  readonly monitor?: Monitor;
}

/** States closer than this are degenerate. */
const DEGENERATE_STATES = 1e-8;

/** Davidson's basis and images take at most this much, unless even the smallest subspace needs more. */
const SUBSPACE_BYTES = 6e8;

function defaultTolerance({ size }: DeterminantSpace): number {
  return size > 50_000 ? 1e-5 : 1e-7;
}

/**
 * A root that lies `gap` above the states in hand need only be pinned down until nothing lower can hide in its
 * residual. The larger the gap, the less likely that the model space put such a state above it.
 */
function rivalTolerance(gap: number): number {
  return gap > 0 ? Math.min(0.03, 2e-3 * gap + 0.25 * gap ** 2) : 0;
}

type Search = Pick<DavidsonOptions, "roots" | "tolerance" | "onIteration"> & { guesses?: readonly Float64Array[] };

function solveSector(hamiltonian: Hamiltonian, space: DeterminantSpace, search: Search): CiState[] {
  const { roots, guesses } = search;
  using arena = new Arena();
  using operator = new CiOperator(space, hamiltonian, { spinSymmetric: hamiltonian.alpha === hamiltonian.beta });
  const diagonal = arena.float64(space.size);
  operator.diagonal(diagonal);
  const model = new ModelSpace(hamiltonian, space, diagonal, roots);
  const affordable = Math.floor(SUBSPACE_BYTES / (16 * space.size));
  const { values, vectors } = requireConvergence(
    davidson(
      {
        diagonal,
        apply: (source, target) => operator.apply(source, target),
        precondition: (residual, value) => model.precondition(residual, value),
        constrain: (vector, work) => operator.projectSpin(vector, work),
      },
      {
        ...search,
        guesses: guesses ?? model.guesses(roots),
        maxIterations: MAX_ITERATIONS,
        subspace: Math.max(smallestSubspace(roots), Math.min(affordable, (space.size > 1e5 ? 8 : 24) + 4 * roots)),
      },
    ),
  );
  return values.map((value, k) => ({ energy: hamiltonian.coreEnergy + value, space, vector: vectors[k] }));
}

/** Lowest first. Of degenerate states, the one in the reference determinant's irrep comes first. */
export function solveCasci(hamiltonian: Hamiltonian, { states = 1, tolerance, monitor }: CasciOptions = {}): CiState[] {
  const { coreEnergy, symmetry, alpha, beta } = hamiltonian;
  const reference = determinantSpace(hamiltonian);
  const found: CiState[] = [];
  let step = 0;
  for (let shift = 0; shift < symmetry.names.length; shift++) {
    const space = inIrrep(reference, reference.irrep ^ shift);
    const higherSpins = determinantCount({ symmetry, alpha: alpha + 1, beta: beta - 1 }, space.irrep);
    const roots = Math.min(states, space.size - higherSpins);
    if (roots === 0) continue;

    const cut = found.length === states ? found[states - 1].energy - coreEnergy : Infinity;
    const tight = tolerance ?? defaultTolerance(space);
    const name = symmetry.names[space.irrep];
    const solved = solveSector(hamiltonian, space, {
      roots,
      tolerance: (value) => Math.max(tight, rivalTolerance(value - cut)),
      onIteration: (iteration, values, residual) =>
        monitor?.progress({
          message: `CASCI in ${name}: iteration ${iteration}, residual ${residual.toExponential(0)}`,
          fraction: shift / symmetry.names.length,
          step: { iteration: ++step, energy: Math.min(coreEnergy + values[0], found[0]?.energy ?? Infinity) },
        }),
    });
    monitor?.log(`CASCI in ${name}, ${counted(space.size, "determinant")}: ${solved[0].energy.toFixed(6)}`);
    for (const state of solved) {
      found.splice(found.findLastIndex(({ energy }) => energy < state.energy + DEGENERATE_STATES) + 1, 0, state);
    }
    found.splice(states);
  }
  return found;
}

/** Solves again for as many states in each irrep, from nearby vectors. They come back grouped by irrep. */
export function followStates(hamiltonian: Hamiltonian, nearby: readonly CiState[], tolerance: number): CiState[] {
  return [...new Set(nearby.map(({ space }) => space))].flatMap((space) => {
    const guesses = nearby.filter((state) => state.space === space).map(({ vector }) => vector);
    return solveSector(hamiltonian, space, { roots: guesses.length, guesses, tolerance });
  });
}
