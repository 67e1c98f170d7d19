import { ComputeError } from "../../support/errors";

/** Electrons. */
const TOLERANCE = 1e-7;
/** Hartree. A solver whose count jumps, as an adaptive ansatz's can, is left at the jump. */
const NARROWEST = 1e-7;
const FIRST_STEP = 0.01;
const LONGEST_STEP = 0.25;
const MAX_STEPS = 60;

export interface Root {
  readonly potential: number;
  readonly excess: number;
}

/** The μ at which the fragments hold no excess of electrons, which rises with μ: secant steps, kept within a bracket. */
export async function findChemicalPotential(
  excessAt: (potential: number) => Promise<number>,
  start: number,
): Promise<Root> {
  let [below, above] = [-Infinity, Infinity];
  let previous: Root | undefined;
  let potential = start;
  for (let step = 0; step < MAX_STEPS; step++) {
    const excess = await excessAt(potential);
    if (excess < 0) below = potential;
    else above = potential;
    if (Math.abs(excess) < TOLERANCE || above - below < NARROWEST) return { potential, excess };

    const slope = previous && (excess - previous.excess) / (potential - previous.potential);
    const length = slope === undefined ? FIRST_STEP : slope > 0 ? Math.abs(excess) / slope : LONGEST_STEP;
    const next = potential - Math.sign(excess) * Math.min(length, LONGEST_STEP);
    // Secant steps that creep along one side of a jump give way to halving.
    const isSlow =
      previous !== undefined && Math.abs(excess) > 0.5 * Math.abs(previous.excess) && Number.isFinite(above - below);
    previous = { potential, excess };
    potential = next > below && next < above && !isSlow ? next : (below + above) / 2;
  }
  const message =
    "No chemical potential gives the fragments the molecule's number of electrons. Choose other groups, or a larger active space.";
  throw new ComputeError({ code: "fragments-not-converged", message });
}
