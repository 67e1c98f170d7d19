import { Arena } from "../../../numerics/runtime/arena";
import { type Operator, operatorCost } from "../../ansatz/pools";
import { ansatzOf, type Landscape, type Relaxed } from "./sequence";

export interface Candidate {
  readonly operator: Operator;
  /** One for each of its parameters. */
  readonly curvatures: readonly number[];
  /** The steepest of its parameters'. */
  readonly slope: number;
  /** The energy that it promises to gain for each CNOT. */
  readonly promise: number;
}

/** In hartree: determinants lie above the correlated state by about this much more than above the lowest of them. */
const DIAGONAL_SHIFT = 0.1;

/** Keeps the first step along a direction of almost no weight finite. */
const LEAST_CURVATURE = 1e-4;

/** The depth of the sinusoid that has this slope and curvature. */
function gainOf(slope: number, curvature: number): number {
  return Math.hypot(curvature / 4, slope / 2) - curvature / 4;
}

/** The pool as it would act at the end of the sequence, the most promising first. */
export function rankPool(
  pool: readonly Operator[],
  sequence: Relaxed,
  { simulator, penalties }: Landscape,
): Candidate[] {
  using arena = new Arena();
  using trial = simulator.trialState(ansatzOf(sequence, simulator));
  const state = trial.prepare(sequence.angles);
  const costate = arena.float64(state.length);
  simulator.cost(state, costate, penalties);
  const excitations = [...new Set(pool.flatMap((operator) => operator.excitations))];
  const probes = simulator.probe(excitations, state, costate, DIAGONAL_SHIFT);
  const probeOf = new Map(excitations.map((excitation, index) => [excitation, probes[index]]));

  const candidates = pool.map((operator): Candidate => {
    const { signs } = operator;
    const parts = operator.excitations.map((excitation) => probeOf.get(excitation)!);
    const slopes = signs
      ? [parts.reduce((sum, { slope }, i) => sum + signs[i] * slope, 0)]
      : parts.map(({ slope }) => slope);
    const bare = signs
      ? [parts.reduce((sum, { curvature }) => sum + curvature, 0)]
      : parts.map(({ curvature }) => curvature);
    const curvatures = bare.map((curvature) => curvature + LEAST_CURVATURE);
    const gain = slopes.reduce((sum, slope, i) => sum + gainOf(slope, curvatures[i]), 0);
    // Rounded, so that among operators that symmetry makes equal the pool's order decides, and not noise.
    const promise = Math.fround(gain / operatorCost(operator, simulator.problem.encoding));
    return { operator, curvatures, slope: Math.max(...slopes.map(Math.abs)), promise };
  });
  return candidates.sort((a, b) => b.promise - a.promise);
}
