import type { Descent, Limits, Measurable } from "../../numerics/optimizers/descent";
import { powell, type PowellState, startPowell } from "../../numerics/optimizers/powell";
import type { Differentiable } from "../../numerics/optimizers/line-search";
import { quasiNewton, type QuasiNewtonState, startQuasiNewton } from "../../numerics/optimizers/quasi-newton";
import { spsa, type SpsaState, startSpsa } from "../../numerics/optimizers/spsa";
import type { Monitor } from "../../support/monitor";
import type { Checkpoint } from "./checkpoint";

export interface OptimizerOptions extends Limits {
  readonly optimizer: "lbfgs" | "spsa" | "powell";
  readonly seed: number;
}

/** Saves each step and shows it on the convergence plot. */
export function stepReporter(monitor: Monitor, checkpoint: Checkpoint<Descent>): (state: Descent) => void {
  return (state) => {
    const step = { iteration: state.history.length - 1, energy: state.value };
    checkpoint.save(state);
    monitor.progress({ message: `VQE iteration ${step.iteration}: ${state.value.toFixed(8)} Ha`, step });
  };
}

/** By central differences, which are wide enough to stand out of the noise. It stops when the slopes are lost in it. */
function lbfgsByDifferences(
  objective: Measurable,
  start: Float64Array,
  options: OptimizerOptions,
  saved: QuasiNewtonState | undefined,
  report: (state: Descent) => void,
): Descent {
  const { error } = objective(start);
  const width = error > 0 ? 0.2 : 1e-4;
  const withSlopes: Differentiable = (position) => {
    const shifted = (index: number, shift: number): number =>
      objective(position.with(index, position[index] + shift)).value;
    const gradient = position.map((_, index) => (shifted(index, width) - shifted(index, -width)) / (2 * width));
    return { value: objective(position).value, gradient };
  };
  const inverseDiagonal = start.map(() => 0.5);
  const begun = saved ?? startQuasiNewton(withSlopes, start, { kind: "limited", inverseDiagonal, pairs: [] });
  return quasiNewton(
    withSlopes,
    begun,
    { ...options, tolerance: Math.max(options.tolerance, (3 * error) / width), noise: error },
    report,
  );
}

/** From values alone, which may be noisy. */
export function minimizeByValues(
  objective: Measurable,
  start: Float64Array,
  options: OptimizerOptions,
  monitor: Monitor,
  checkpoint: Checkpoint<Descent>,
): Descent {
  const report = stepReporter(monitor, checkpoint);
  const { saved } = checkpoint;
  const methods = {
    lbfgs: () => lbfgsByDifferences(objective, start, options, saved as QuasiNewtonState | undefined, report),
    spsa: () =>
      spsa(objective, (saved as SpsaState | undefined) ?? startSpsa(objective, start, options.seed), options, report),
    powell: () =>
      powell(objective, (saved as PowellState | undefined) ?? startPowell(objective, start), options, report),
  };
  const { position, value, history, converged } = methods[options.optimizer]();
  return { position, value, history, converged };
}
