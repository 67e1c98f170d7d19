// Variational quantum deflation (Higgott, Wang and Brierley, Quantum 3, 156, 2019): each state is a VQE whose cost
// includes its overlaps with those found before.
import { determinantAt } from "../../chemistry/ci/determinant-space";
import { dot, range } from "../../numerics/matrix";
import type { Descent } from "../../numerics/optimizers/descent";
import { type Monitor, warningsOnly } from "../../support/monitor";
import { type Ansatz, type Excitation, type ExcitationAnsatz, type SparseState, turnStep } from "../ansatz/ansatz";
import { operatorPool } from "../ansatz/pools";
import { parameterAngle } from "../circuit/angle";
import { joinSpins } from "../mappings/spin-orbitals";
import { maskOf } from "../pauli/bits";
import { type Checkpoint, runSequence, type Sequence } from "./checkpoint";
import { type Observables, observe } from "./observables";
import type { Simulator } from "./simulation/simulator";
import { expandSubspace, singlesAndPairs } from "./subspace";
import { runVqe, type VqeOptions, type VqeState } from "./vqe";

export interface DeflatedState extends Observables {
  readonly descent: Descent;
  /** Its largest squared overlap with a state found before it. */
  readonly overlap: number;
}

export type DeflationState = Sequence<Descent, VqeState>;

/** Correlation reorders the states, so this many more are followed than were asked for. */
const SPARE_STATES = 2;

const LEADING_COEFFICIENT = 0.1;

/** In hartree, beyond the spread of the states. */
const OVERLAP_MARGIN = 3;

function stateOf(simulator: Simulator, ansatz: Ansatz, parameters: Float64Array): Float64Array {
  using trial = simulator.trialState(ansatz);
  return trial.prepare(parameters).slice();
}

function sparseState({ space }: Simulator, vector: Float64Array): SparseState {
  const places = range(0, vector.length).filter((index) => Math.abs(vector[index]) > 1e-8);
  return {
    determinants: places.map((index) => joinSpins(determinantAt(space, index), space.orbitals)),
    coefficients: places.map((index) => vector[index]),
  };
}

/** The ansatz was made for the reference, so the singles and doubles out of the new start's own determinants follow it. */
function restarted(ansatz: ExcitationAnsatz, start: SparseState, pool: readonly Excitation[]): ExcitationAnsatz {
  const leading = start.determinants.filter((_, term) => Math.abs(start.coefficients[term]) > LEADING_COEFFICIENT);
  const added = pool.filter(({ from, to }) => {
    const [sources, targets] = [maskOf(from), maskOf(to)];
    return leading.some((determinant) => [sources, targets].includes(determinant & (sources | targets)));
  });
  return {
    kind: "excitations",
    start,
    steps: ansatz.steps.concat(
      added.map((excitation, index) => turnStep(excitation, parameterAngle(ansatz.initial.length + index))),
    ),
    initial: ansatz.initial.concat(added.map(() => 0)),
  };
}

/**
 * Excitations cannot lead from the ground state's start to another irrep, so each state gets a start of its own from a
 * small CI, as in multistate-contracted VQE (Parrish et al., Phys. Rev. Lett. 122, 230401, 2019).
 */
function ansatzForEachState(simulator: Simulator, ansatz: Ansatz, states: number): { all: Ansatz[]; spread: number } {
  if (ansatz.kind === "gates") return { all: range(0, states).map(() => ansatz), spread: 0 };
  const start = stateOf(simulator, { ...ansatz, steps: [] }, new Float64Array(0));
  const operators = singlesAndPairs(simulator.problem.hamiltonian);
  const guesses = expandSubspace(simulator, start, operators, states + SPARE_STATES);
  const likeness = guesses.map(({ vector }) => Math.abs(dot(vector, start)));
  const others = guesses.toSpliced(likeness.indexOf(Math.max(...likeness)), 1);
  const pool = operatorPool("fermionic", simulator.problem.encoding).flatMap(({ excitations }) => excitations);
  return {
    all: [ansatz, ...others.map(({ vector }) => restarted(ansatz, sparseState(simulator, vector), pool))],
    spread: (guesses.at(-1)?.energy ?? 0) - (guesses.at(0)?.energy ?? 0),
  };
}

/** In the order found: the first is the ansatz's own. The simulator holds all irreps. */
export function deflate(
  simulator: Simulator,
  ansatz: Ansatz,
  options: VqeOptions & { readonly states: number },
  monitor: Monitor,
  checkpoint: Checkpoint<DeflationState>,
): DeflatedState[] {
  const { all, spread } = ansatzForEachState(simulator, ansatz, options.states);
  const vectorsOf = (descents: readonly Descent[]): Float64Array[] =>
    descents.map(({ position }, index) => stateOf(simulator, all[index], position));

  const descents = runSequence<Descent, VqeState>(checkpoint, (done, own) => {
    if (done.length === all.length) return undefined;
    monitor.progress({ message: `State ${done.length + 1} of ${all.length}`, fraction: done.length / all.length });
    const penalties = { ...options.penalties, overlap: { weight: OVERLAP_MARGIN + spread, states: vectorsOf(done) } };
    return runVqe(
      simulator,
      all[done.length],
      { ...options, penalties, alternatives: done.length > 0 ? [] : options.alternatives },
      done.length > 0 ? warningsOnly(monitor) : monitor,
      own,
    );
  });
  const vectors = vectorsOf(descents);
  return descents.map((descent, index) => ({
    ...observe(simulator, all[index], descent.position),
    descent,
    overlap: Math.max(0, ...vectors.slice(0, index).map((other) => simulator.squaredOverlap(vectors[index], other))),
  }));
}
