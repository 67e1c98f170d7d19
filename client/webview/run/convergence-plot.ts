// The plot of an iterative stage's energies.
import type { PlotExhibit } from "../../../server/src/protocol/exhibits";
import { CHEMICAL_ACCURACY } from "../../../server/src/protocol/units";
import type { Energy } from "../../../server/src/protocol/energies";
import type { StageState } from "../../src/runs/run-state";

/** Differences below this, in hartree, are rounding. */
const FLOOR = 1e-13;

/** A stage whose first guess was already right has nothing to plot. */
export function hasMoved(steps: StageState["steps"]): boolean {
  return steps.some(({ energy }) => Math.abs(energy - steps[0].energy) > 1e-10);
}

/** On a log scale it shows the distance from the reference, or without one the change in each step. */
export function convergencePlot(
  allSteps: StageState["steps"],
  reference: Energy | undefined,
  logarithmic: boolean,
): PlotExhibit {
  const byGates = allSteps.length > 0 && allSteps.every(({ twoQubitGates }) => twoQubitGates !== undefined);
  // Pruning can take gates away again.
  const steps = byGates ? allSteps.toSorted((a, b) => a.twoQubitGates! - b.twoQubitGates!) : allSteps;
  // A stage may run several optimisations, each counting from the start.
  const counts = steps.every(({ iteration }, index) => index === 0 || iteration > steps[index - 1].iteration);
  const x = steps.map(({ iteration, twoQubitGates }, index) =>
    byGates ? twoQubitGates! : counts ? iteration : index + 1,
  );
  const energies = steps.map(({ energy }) => energy);
  const common = {
    kind: "plot",
    title: "Convergence",
    xLabel: byGates ? "Two-qubit gates (compile level 2)" : counts ? "Iteration" : "Step",
  } as const;
  if (!logarithmic) {
    const thresholds = reference && [{ label: reference.label, y: reference.value }];
    return {
      ...common,
      yLabel: "Energy (Ha)",
      thresholds,
      series: [{ label: "Energy", style: "line", x, y: energies }],
    };
  }
  const y = energies.map((energy, index) => {
    const from = reference?.value ?? (index > 0 ? energies[index - 1] : undefined);
    return from === undefined ? null : Math.max(Math.abs(energy - from), FLOOR);
  });
  return {
    ...common,
    logarithmic,
    yLabel: reference ? `|E − ${reference.label}| (Ha)` : "|Change| (Ha)",
    thresholds: reference && [{ label: "chemical accuracy", y: CHEMICAL_ACCURACY }],
    series: [{ label: reference ? "Error" : "Change", style: "line", x, y }],
  };
}
