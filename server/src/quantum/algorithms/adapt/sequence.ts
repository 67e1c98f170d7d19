// A sequence of operators at its best angles, and the edits that ADAPT-VQE makes to it. The inverse Hessian is carried
// through each edit (Ramôa et al., Quantum Sci. Technol. 10, 015031, 2025).
import { at, type Matrix, matrixOf, range, zeros } from "../../../numerics/matrix";
import { quasiNewton, startQuasiNewton } from "../../../numerics/optimizers/quasi-newton";
import { type ExcitationAnsatz, referenceState } from "../../ansatz/ansatz";
import { type Operator, parameterCount, stepsFor } from "../../ansatz/pools";
import type { Penalties, Simulator } from "../simulation/simulator";

export interface Draft {
  readonly operators: readonly Operator[];
  readonly angles: Float64Array;
  readonly inverseHessian: Matrix;
}

export interface Relaxed extends Draft {
  readonly energy: number;
}

export interface Landscape {
  readonly simulator: Simulator;
  readonly penalties: Penalties;
  readonly tolerance: number;
}

export const EMPTY: Draft = { operators: [], angles: new Float64Array(0), inverseHessian: zeros(0) };

export function ansatzOf({ operators, angles }: Draft, { problem }: Simulator): ExcitationAnsatz {
  return {
    kind: "excitations",
    start: referenceState(problem.hamiltonian),
    steps: stepsFor(operators),
    initial: [...angles],
  };
}

export function relax(draft: Draft, { simulator, penalties, tolerance }: Landscape): Relaxed {
  using trial = simulator.trialState(ansatzOf(draft, simulator));
  const objective = simulator.objective(trial, penalties);
  const start = startQuasiNewton(objective, draft.angles, { kind: "dense", inverse: draft.inverseHessian });
  const { position, value, curvature } = quasiNewton(objective, start, { tolerance, maxIterations: 500 });
  const inverseHessian = curvature.kind === "dense" ? curvature.inverse : draft.inverseHessian;
  return { operators: draft.operators, angles: position, inverseHessian, energy: value };
}

function firstParameter({ operators }: Draft, index: number): number {
  return operators.slice(0, index).reduce((sum, operator) => sum + parameterCount(operator), 0);
}

function parametersOf(draft: Draft, index: number): number[] {
  return range(firstParameter(draft, index), firstParameter(draft, index + 1));
}

/** With its angles at 0, so that the state stays the same. */
export function appended(draft: Draft, operator: Operator, curvatures: readonly number[]): Draft {
  const known = draft.angles.length;
  const size = known + curvatures.length;
  const element = (i: number, j: number): number => {
    if (i < known && j < known) return at(draft.inverseHessian, i, j);
    return i === j ? 1 / curvatures[i - known] : 0;
  };
  return {
    operators: [...draft.operators, operator],
    angles: Float64Array.of(...draft.angles, ...curvatures.map(() => 0)),
    inverseHessian: matrixOf(size, size, element),
  };
}

/** The other angles move to where the quadratic model has its minimum once the operator's are 0. */
export function removed(draft: Draft, index: number): Draft {
  let { angles, inverseHessian } = draft;
  for (const gone of parametersOf(draft, index).reverse()) {
    const [before, inverse] = [angles, inverseHessian];
    const kept = range(0, before.length).filter((parameter) => parameter !== gone);
    const response = kept.map((parameter) => at(inverse, parameter, gone) / at(inverse, gone, gone));
    angles = Float64Array.from(kept, (parameter, i) => before[parameter] - response[i] * before[gone]);
    inverseHessian = matrixOf(
      kept.length,
      kept.length,
      (i, j) => at(inverse, kept[i], kept[j]) - response[i] * at(inverse, gone, kept[j]),
    );
  }
  return { operators: draft.operators.filter((_, other) => other !== index), angles, inverseHessian };
}

/** What removing each operator would add to the energy, by the same model. */
export function removalLosses(draft: Draft): number[] {
  const { operators, angles, inverseHessian } = draft;
  return operators.map((_, index) =>
    parametersOf(draft, index).reduce((sum, i) => sum + angles[i] ** 2 / (2 * at(inverseHessian, i, i)), 0),
  );
}
