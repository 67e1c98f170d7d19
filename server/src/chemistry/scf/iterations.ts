import { ComputeError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";

export interface Convergence {
  /** On the norm of the orbital gradient, half of ∂E/∂κ, as PySCF measures it. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** Counts and reports the steps of all solvers in one SCF, and stops it at the limit. */
export class Iterations {
  count = 0;
  /** Of any determinant met, so an upper bound on the lowest solution. */
  lowestEnergy = Infinity;

  constructor(
    private readonly convergence: Convergence,
    private readonly monitor: Monitor,
  ) {}

  /** True when it has converged. Throws a ComputeError when the steps have run out. */
  record(solver: string, energy: number, gradient: number): boolean {
    const { tolerance, maxIterations } = this.convergence;
    this.lowestEnergy = Math.min(this.lowestEnergy, energy);
    const message = `${solver} step ${++this.count}, gradient ${gradient.toExponential(1)}`;
    this.monitor.progress({ message, step: { iteration: this.count, energy } });
    this.monitor.log(`${message}, energy ${energy.toFixed(10)}`);
    if (gradient <= tolerance) return true;
    if (this.count < maxIterations) return false;

    const more = Math.min(Math.max(200, 4 * maxIterations), 10000);
    throw new ComputeError({
      code: "scf-not-converged",
      message:
        `The SCF did not converge in ${counted(maxIterations, "iteration")}: the orbital gradient is ` +
        `${gradient.toExponential(1)}, above the tolerance of ${tolerance.toExponential(0)}. ` +
        "Check the geometry, charge and multiplicity, then raise max_iterations or set level_shift = 0.3.",
      fixes: [
        { title: `Allow ${more} iterations`, settings: { max_iterations: String(more) } },
        { title: "Shift the empty levels by 0.3 hartree", settings: { level_shift: "0.3" } },
      ],
    });
  }
}
