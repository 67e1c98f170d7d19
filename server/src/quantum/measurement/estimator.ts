// Measures a sum of Pauli strings on a compiled circuit: one circuit for each group, and the shots split among them.
import type { Backend, Histogram } from "../backends/backend";
import { sample } from "../backends/sample";
import { createBackend } from "../backends/simulators";
import { bindParameters } from "../circuit/circuit";
import type { Compiled } from "../compiler/compile";
import { type MeasurementCircuit, measurementCircuit } from "../compiler/measurement";
import {
  type Estimate,
  type MeasuredGroup,
  meanOfShots,
  shotMoments,
  shotValue,
  sumOfEstimates,
} from "../mitigation/experiment";
import type { PauliString, PauliTerm } from "../pauli/pauli-string";
import { sumOf } from "../pauli/pauli-sum";
import { type Grouping, sortedInsertion } from "./grouping";

export interface PlannedGroup extends Omit<MeasuredGroup, "shots"> {
  readonly circuit: MeasurementCircuit;
  /** What one shot says about the sum of its terms. */
  readonly valueOf: (outcome: number) => number;
}

export interface MeasurementPlan {
  /** The identity, and the terms whose means are known. */
  readonly constant: number;
  readonly knownTerms: number;
  readonly groups: readonly PlannedGroup[];
}

export interface Measured extends Estimate {
  readonly histograms: readonly Histogram[];
}

/** `knownMean` names the terms that need no measuring. */
export function planMeasurement(
  terms: readonly PauliTerm[],
  compiled: Compiled,
  grouping: Grouping,
  knownMean: (pauli: PauliString) => number | undefined = () => undefined,
): MeasurementPlan {
  const means = terms.map(({ pauli }) => ((pauli.x | pauli.z) === 0n ? 1 : knownMean(pauli)));
  const open = terms.filter((_, term) => means[term] === undefined);
  const anyAngles = new Float64Array(compiled.circuit.parameters);
  const groups = sortedInsertion(sumOf(compiled.circuit.qubits, open), grouping).map((members): PlannedGroup => {
    const paulis = members.map((term) => open[term].pauli);
    const coefficients = members.map((term) => open[term].coefficient);
    const circuit = measurementCircuit(compiled, paulis, anyAngles);
    return { paulis, coefficients, circuit, valueOf: shotValue(circuit.readouts, coefficients) };
  });
  const constant = terms.reduce((sum, { coefficient }, term) => sum + coefficient * (means[term] ?? 0), 0);
  return { constant, knownTerms: terms.length - open.length - 1, groups };
}

/** Binds the angles once for all the groups that share a preparation, so that a simulator prepares it once. */
function sampler(
  plan: MeasurementPlan,
  parameters: ArrayLike<number>,
  backend: Backend,
): (groups: readonly PlannedGroup[], shots: readonly number[]) => Histogram[] {
  const shared = [...new Set(plan.groups.map(({ circuit }) => circuit.unbound))];
  const bound = shared.map((circuit) => bindParameters(circuit, parameters));
  return (groups, shots) =>
    sample(
      backend,
      groups.map(({ circuit: { unbound, suffix } }, index) => ({
        preparation: bound[shared.indexOf(unbound)],
        suffix,
        shots: shots[index],
      })),
    );
}

export function measure(
  plan: MeasurementPlan,
  shots: readonly number[],
  parameters: ArrayLike<number>,
  backend: Backend,
): Measured {
  const histograms = sampler(plan, parameters, backend)(plan.groups, shots);
  const estimates = plan.groups.map(({ valueOf }, group) => meanOfShots(histograms[group], valueOf));
  return { ...sumOfEstimates(estimates, plan.constant), histograms };
}

/** The exact mean without noise, and the variance of one shot of each group. */
export function exactMoments(
  plan: MeasurementPlan,
  parameters: ArrayLike<number>,
): { mean: number; variances: number[] } {
  const histograms = sampler(
    plan,
    parameters,
    createBackend({ kind: "statevector" }),
  )(
    plan.groups,
    plan.groups.map(() => Infinity),
  );
  const moments = plan.groups.map(({ valueOf }, group) => shotMoments(histograms[group], valueOf));
  return {
    mean: moments.reduce((sum, { mean }) => sum + mean, plan.constant),
    variances: moments.map(({ variance }) => variance),
  };
}
