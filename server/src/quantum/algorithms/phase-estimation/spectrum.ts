// Phase estimation repeats one step millions of times, but its outcomes depend only on that step's eigenphases and on
// the input state's weight on each. The Lanczos method finds both by running the step's gates a few dozen times.
import { symmetricEigen } from "../../../numerics/eigen";
import { addScaled, at, dot, matrixOf, norm } from "../../../numerics/matrix";
import type { Monitor } from "../../../support/monitor";
import type { Histogram } from "../../backends/backend";
import { propagator, simulate } from "../../backends/statevector";
import type { Circuit } from "../../circuit/circuit";
import { decompose } from "../../compiler/decompose";
import { controlledStep } from "./circuit";
import { type PhasePlan, resolutionOf } from "./plan";

/** An eigenstate of the Trotter step. */
export interface Line {
  /** Without the Hamiltonian's constant. */
  readonly energy: number;
  readonly weight: number;
}

const MAX_LANCZOS_STEPS = 300;

/** Lines of less weight need not be sharp. */
const VISIBLE_WEIGHT = 0.02;

/** Outcomes on either side of a line that get their probability; 0.02% lies beyond. */
const REACH = 1024;

/**
 * With the control in |0⟩ + |1⟩, the step leaves S⁻¹ψ and Sψ, for S = exp(−iHτ) with the H that Trotterisation really
 * gives. Their difference is sin(Hτ) ψ. Their sum, cos(Hτ) ψ, tells the global phase, which gates do not keep.
 */
function applySine(step: (state: Float64Array) => Float64Array, vector: Float64Array): Float64Array {
  const input = new Float64Array(2 * vector.length);
  input.set(vector);
  input.set(vector, vector.length);
  const output = step(input);
  const [backward, forward] = [output.subarray(0, vector.length), output.subarray(vector.length)];
  let [real, imaginary] = [0, 0];
  for (let i = 0; i < vector.length; i += 2) {
    const [sumReal, sumImaginary] = [backward[i] + forward[i], backward[i + 1] + forward[i + 1]];
    real += vector[i] * sumReal + vector[i + 1] * sumImaginary;
    imaginary += vector[i] * sumImaginary - vector[i + 1] * sumReal;
  }
  // (backward − forward) / (2i · phase)
  const scale = 0.5 / Math.hypot(real, imaginary);
  const result = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i += 2) {
    const [a, b] = [backward[i] - forward[i], backward[i + 1] - forward[i + 1]];
    result[i] = scale * (b * real - a * imaginary);
    result[i + 1] = -scale * (a * real + b * imaginary);
  }
  return result;
}

/** `preparation` has no free parameters. */
export function spectralLines(preparation: Circuit, plan: PhasePlan, monitor: Monitor): Line[] {
  const { qubits } = preparation;
  const step = propagator(
    decompose({ qubits: qubits + 1, bits: 0, parameters: 0, wires: [], blocks: controlledStep(plan, qubits) }),
  );
  const duration = plan.time / plan.steps / 2;
  const sharp = 0.05 * resolutionOf(plan) * duration;
  const diagonal: number[] = [];
  const couplings: number[] = [];
  let vector = simulate(preparation);
  let previous = vector;
  for (let size = 1; ; size++) {
    monitor.progress({ message: `Running the Trotter step, pass ${size}` });
    const next = applySine(step, vector);
    addScaled(next, -(couplings.at(-1) ?? 0), previous);
    diagonal.push(dot(vector, next));
    addScaled(next, -diagonal[size - 1], vector);
    const coupling = norm(next);

    const tridiagonal = (i: number, j: number): number =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? couplings[Math.min(i, j)] : 0;
    const { values, vectors } = symmetricEigen(matrixOf(size, size, tridiagonal));
    const lines = values.map((sine, root) => ({
      energy: Math.asin(sine) / duration,
      weight: at(vectors, 0, root) ** 2,
    }));
    // A residual bounds how far a line can be from an eigenvalue, and how wide what it stands for can be.
    const isSharp = (root: number): boolean => Math.abs(coupling * at(vectors, size - 1, root)) < sharp;
    const heaviest = Math.max(...lines.map(({ weight }) => weight));
    const done = lines.every(({ weight }, root) => weight < Math.min(VISIBLE_WEIGHT, heaviest) || isSharp(root));
    if (done || size === MAX_LANCZOS_STEPS) return lines;
    couplings.push(coupling);
    [previous, vector] = [vector, next.map((value) => value / coupling)];
  }
}

/** A line d outcomes away is seen with probability sin²(πd) / (N sin(πd / N))², among N outcomes. */
export function outcomeProbabilities(lines: readonly Line[], plan: PhasePlan): Histogram {
  const count = 2 ** plan.bits;
  const reach = Math.min(REACH, count / 2);
  const probabilities = new Map<number, number>();
  let total = 0;
  for (const { energy, weight } of lines.filter((line) => line.weight > 1e-9)) {
    const centre = -energy / resolutionOf(plan);
    for (let place = Math.round(centre) - reach; place < Math.round(centre) + reach; place++) {
      const angle = Math.PI * (place - centre);
      const probability = weight * (angle === 0 ? 1 : (Math.sin(angle) / (count * Math.sin(angle / count))) ** 2);
      const outcome = (place + 2 * count) % count;
      probabilities.set(outcome, (probabilities.get(outcome) ?? 0) + probability);
      total += probability;
    }
  }
  const outcomes = [...probabilities.keys()].sort((a, b) => a - b);
  return { outcomes, frequencies: outcomes.map((outcome) => probabilities.get(outcome)! / total), shots: Infinity };
}

/** The likeliest outcome of the heaviest peak, and that peak's share. A line between two outcomes is split over both. */
export function heaviestPeak({ outcomes, frequencies }: Histogram): { outcome: number; share: number } {
  const near = (index: number): number[] =>
    [-2, -1, 0, 1, 2].map((shift) => index + shift).filter((other) => Math.abs(outcomes[other] - outcomes[index]) <= 2);
  const shares = outcomes.map((_, index) => near(index).reduce((sum, other) => sum + frequencies[other], 0));
  const centre = shares.reduce((best, share, index) => (share > shares[best] ? index : best), 0);
  const top = near(centre).reduce((best, index) => (frequencies[index] > frequencies[best] ? index : best));
  return { outcome: outcomes[top], share: shares[centre] };
}
