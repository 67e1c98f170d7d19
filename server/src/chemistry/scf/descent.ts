// From a saddle point down to a minimum.
import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { noSymmetry } from "../orbital-set";
import { HartreeFock, type MolecularScf, type ScfState } from "./hartree-fock";
import type { Iterations } from "./iterations";
import { iterateNewton } from "./newton";
import { Rotations } from "./rotations";
import { findInstability, type Mode } from "./stability";

const MOST_DESCENTS = 10;

/** A state with its problem, which has no symmetry if the state has broken it. */
export interface Solution {
  readonly problem: MolecularScf;
  readonly state: ScfState;
}

/** Goes downhill along a mode, to a state that is lower and from which Newton's method cannot come back. */
function descend({ problem, state }: Solution, rotations: Rotations, mode: Mode): Solution {
  const symmetry = noSymmetry(problem.space.vectors.columns);
  const keepsSymmetry = mode.irrep === 0;
  const next = keepsSymmetry
    ? problem
    : new HartreeFock(problem.integrals, problem.method, problem.spins, { ...problem.space, symmetry });
  const along = (distance: number): ScfState => {
    const determinant = rotations.rotated(mode.angles.map((angle) => distance * angle));
    return next.evaluate(
      keepsSymmetry ? determinant : determinant.map((set) => ({ ...set, irreps: symmetry.irreps })),
      state,
    );
  };
  let lowest = along(1);
  for (let distance = 0.5; distance > 0.01; distance /= 2) {
    const trial = along(distance);
    if (trial.energy > lowest.energy && lowest.energy < state.energy) break;
    lowest = trial;
  }
  return { problem: next, state: lowest };
}

export function followInstabilities(start: Solution, iterations: Iterations, monitor: Monitor): Solution {
  for (let solution = start, descents = 0; ; descents++) {
    const rotations = new Rotations(solution.problem, solution.state, "all");
    const mode = findInstability(rotations, monitor);
    if (!mode) return solution;
    if (descents === MOST_DESCENTS) {
      const message = `The SCF is still unstable after ${MOST_DESCENTS} descents. Try another multiplicity, or stability = warn.`;
      throw new ComputeError({ code: "scf-not-converged", message });
    }
    monitor.log(`Following an instability from ${solution.state.energy.toFixed(8)}`);
    const { problem, state } = descend(solution, rotations, mode);
    solution = { problem, state: iterateNewton(problem, state, iterations) };
  }
}
