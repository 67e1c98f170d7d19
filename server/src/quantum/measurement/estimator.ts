// Measures a sum of Pauli strings on a compiled circuit: one circuit for each group, and the shots split among them.
import type { Backend, Histogram } from "../backends/backend";
import { sample } from "../backends/sample";
import { createBackend } from "../backends/simulators";
import { likelyAmplitudes } from "../backends/statevector";
import { bindParameters } from "../circuit/circuit";
import type { Compiled } from "../compiler/compile";
import { type MeasurementCircuit, measurementCircuit } from "../compiler/measurement";
import { type Estimate, type MeasuredGroup, meanOfShots, shotMoments, shotValue, sumOfEstimates } from "./experiment";
import type { PauliString, PauliTerm } from "../pauli/pauli-string";
import { sumOf } from "../pauli/pauli-sum";
import { type Grouping, sortedInsertion } from "./grouping";
import { regroup, type StateSketch } from "./regrouping";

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

const MAX_EXACT_QUBITS = 14;
const PILOT_SHOTS = 2000;

/** No user's seed, so that the split of the shots is independent of the shots. */
const PILOT_SEED = -1;

const SKETCH_STATES = 64;
const LEAST_SKETCHED_PROBABILITY = 1e-5;

/** The circuit's state on the logical qubits, with the global phase taken out so that a real state is real. */
function sketchOf({ circuit, layout }: Compiled, parameters: ArrayLike<number>): StateSketch {
  const likeliest = likelyAmplitudes(bindParameters(circuit, parameters), LEAST_SKETCHED_PROBABILITY)
    .map(({ index, real, imaginary }) => ({
      state: layout.reduce((state, wire, qubit) => state | (((index >> wire) & 1) << qubit), 0),
      size: Math.hypot(real, imaginary),
      phase: Math.atan2(imaginary, real),
    }))
    .sort((a, b) => Math.fround(b.size) - Math.fround(a.size) || a.state - b.state)
    .slice(0, SKETCH_STATES);
  const parts = likeliest.flatMap(({ state, size, phase }): [number, number][] => [
    [2 * state, size * Math.cos(phase - likeliest[0].phase)],
    [2 * state + 1, size * Math.sin(phase - likeliest[0].phase)],
  ]);
  return new Map(parts.filter(([, value]) => Math.abs(value) > 1e-9));
}

export interface PlanOptions {
  readonly grouping: Grouping;
  /** Names the terms that need no measuring. */
  readonly knownMean?: (pauli: PauliString) => number | undefined;
  /** If the angles are known, the groups are fitted to the state. */
  readonly parameters?: ArrayLike<number>;
}

export function planMeasurement(
  terms: readonly PauliTerm[],
  compiled: Compiled,
  { grouping, knownMean, parameters }: PlanOptions,
): MeasurementPlan {
  const means = terms.map(({ pauli }) => ((pauli.x | pauli.z) === 0n ? 1 : knownMean?.(pauli)));
  const open = terms.filter((_, term) => means[term] === undefined);
  const anyAngles = new Float64Array(compiled.circuit.parameters);
  const sum = sumOf(compiled.circuit.qubits, open);
  const sorted = sortedInsertion(sum, grouping);
  const fitted = parameters ? regroup(sum, sorted, grouping, sketchOf(compiled, parameters)) : sorted;
  const groups = fitted.map((members): PlannedGroup => {
    const paulis = members.map((term) => open[term].pauli);
    const coefficients = members.map((term) => open[term].coefficient);
    const circuit = measurementCircuit(compiled, paulis, anyAngles);
    return { paulis, coefficients, circuit, valueOf: shotValue(circuit.readouts, coefficients) };
  });
  const constant = terms.reduce((total, { coefficient }, term) => total + coefficient * (means[term] ?? 0), 0);
  return { constant, knownTerms: terms.length - open.length - 1, groups };
}

/** Binds the angles once for all the groups that share a preparation, so that a simulator prepares it once. */
function runGroups(
  { groups }: MeasurementPlan,
  shots: readonly number[],
  parameters: ArrayLike<number>,
  backend: Backend,
): Histogram[] {
  const shared = [...new Set(groups.map(({ circuit }) => circuit.unbound))];
  const bound = shared.map((circuit) => bindParameters(circuit, parameters));
  const requests = groups.map(({ circuit: { unbound, suffix } }, group) => ({
    preparation: bound[shared.indexOf(unbound)],
    suffix,
    shots: shots[group],
  }));
  return sample(backend, requests);
}

export function measure(
  plan: MeasurementPlan,
  shots: readonly number[],
  parameters: ArrayLike<number>,
  backend: Backend,
): Measured {
  const histograms = runGroups(plan, shots, parameters, backend);
  const estimates = plan.groups.map(({ valueOf }, group) => meanOfShots(histograms[group], valueOf));
  return { ...sumOfEstimates(estimates, plan.constant), histograms };
}

/**
 * Without noise: the variance of one shot of each group, and the mean where it is exact. For many qubits, listing every
 * outcome takes too long, so the variances come from a sample.
 */
export function noiselessMoments(
  plan: MeasurementPlan,
  parameters: ArrayLike<number>,
): { mean?: number; variances: number[] } {
  const isExact = plan.groups.every(({ circuit }) => circuit.unbound.qubits <= MAX_EXACT_QUBITS);
  const shots = plan.groups.map(() => (isExact ? Infinity : PILOT_SHOTS));
  const histograms = runGroups(plan, shots, parameters, createBackend({ kind: "statevector", seed: PILOT_SEED }));
  const moments = plan.groups.map(({ valueOf }, group) => shotMoments(histograms[group], valueOf));
  const mean = moments.reduce((sum, each) => sum + each.mean, plan.constant);
  return { mean: isExact ? mean : undefined, variances: moments.map(({ variance }) => variance) };
}
