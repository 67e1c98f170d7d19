// The variational quantum eigensolver (Peruzzo et al., Nat. Commun. 5, 4213, 2014) on the exact simulator.
import { dot } from "../../numerics/matrix";
import type { Descent } from "../../numerics/optimizers/descent";
import { quasiNewton, type QuasiNewtonState, startQuasiNewton } from "../../numerics/optimizers/quasi-newton";
import { seededRandom } from "../../numerics/random";
import type { Monitor } from "../../support/monitor";
import type { Ansatz } from "../ansatz/ansatz";
import { type Checkpoint, NO_CHECKPOINT, runSequence, type Sequence } from "./checkpoint";
import { minimizeByValues, type OptimizerOptions, stepReporter } from "./minimize";
import type { Penalties, Simulator } from "./simulation/simulator";
import type { TrialState } from "./simulation/trial-state";

export interface VqeOptions extends OptimizerOptions {
  /** Each start after the first is a random step away from it. The lowest result is kept. */
  readonly starts: number;
  readonly penalties?: Omit<Penalties, "leakage">;
  /** Other angles to start from, if their energy is lower. */
  readonly alternatives?: readonly (readonly number[])[];
}

export type VqeState = Sequence<Descent, Descent>;

/** In hartree. A mild penalty finds the valley, and the harder ones are used while a state still leaks. */
const LEAKAGE_PENALTIES = [2, 20, 200];
const TOLERATED_LEAKAGE = 1e-5;

const SCATTER = { excitations: 0.3, gates: 1 };

/** In hartree per radian², for parameters about which the Hamiltonian's diagonal says too little. */
const LEAST_CURVATURE = 0.3;

/** The curvature along each parameter as perturbation theory has it, which lets L-BFGS start with a Newton step. */
function inverseCurvatures(simulator: Simulator, ansatz: Ansatz, trial: TrialState): Float64Array {
  const curvatures = new Float64Array(ansatz.initial.length);
  if (ansatz.kind === "gates" || ansatz.steps.some(({ kind }) => kind === "phase")) return curvatures.fill(1);
  const turns = ansatz.steps.flatMap((step) => (step.kind === "turns" ? step.turns : []));
  const state = trial.prepare(curvatures);
  const excitations = turns.map(({ excitation }) => excitation);
  simulator.probe(excitations, state, state, 0).forEach(({ curvature }, index) => {
    for (const { parameter, factor } of turns[index].angle.terms) curvatures[parameter] += factor ** 2 * curvature;
  });
  return curvatures.map((curvature) => 1 / Math.max(curvature, LEAST_CURVATURE));
}

function lowest(descents: readonly Descent[]): Descent {
  return descents.reduce((best, descent) => (descent.value < best.value - 1e-9 ? descent : best));
}

/** The value that it gives includes the penalties. */
export function runVqe(
  simulator: Simulator,
  ansatz: Ansatz,
  options: VqeOptions,
  monitor: Monitor,
  checkpoint: Checkpoint<VqeState> = NO_CHECKPOINT,
): Descent {
  using trial = simulator.trialState(ansatz);
  const penaltiesOf = (round: number): Penalties => ({
    ...options.penalties,
    leakage: ansatz.kind === "gates" ? LEAKAGE_PENALTIES[round] + (options.penalties?.overlap?.weight ?? 0) : 0,
  });
  const valueAt = (position: Float64Array, round = 0): number => simulator.value(trial, position, penaltiesOf(round));

  const begin = (angles: readonly number[]): Descent => {
    const position = Float64Array.from(angles);
    return { position, value: valueAt(position), history: [], converged: true };
  };
  if (ansatz.initial.length === 0) return begin([]);
  const { alternatives = [] } = options;
  const first =
    alternatives.length > 0
      ? lowest([ansatz.initial, ...alternatives].map(begin)).position
      : Float64Array.from(ansatz.initial);

  let inverseDiagonal: Float64Array | undefined;
  const descend = (start: Float64Array, round: number, own: Checkpoint<Descent>): Descent => {
    if (options.optimizer !== "lbfgs") {
      return minimizeByValues(
        (position) => ({ value: valueAt(position, round), error: 0 }),
        start,
        options,
        monitor,
        own,
      );
    }
    const objective = simulator.objective(trial, penaltiesOf(round));
    inverseDiagonal ??= inverseCurvatures(simulator, ansatz, trial);
    const begun =
      (own.saved as QuasiNewtonState | undefined) ??
      startQuasiNewton(objective, start, { kind: "limited", inverseDiagonal, pairs: [] });
    const { position, value, history, converged } = quasiNewton(objective, begun, options, stepReporter(monitor, own));
    return { position, value, history, converged };
  };
  const scattered = (attempt: number): Float64Array => {
    const random = seededRandom(options.seed + attempt);
    return attempt === 0 ? first : first.map((angle) => angle + SCATTER[ansatz.kind] * (2 * random() - 1));
  };
  const latest = (done: readonly Descent[]): Descent =>
    done.length > options.starts ? done[done.length - 1] : lowest(done);

  const descents = runSequence<Descent, Descent>(checkpoint, (done, own) => {
    if (done.length < options.starts) return descend(scattered(done.length), 0, own);
    const round = done.length - options.starts + 1;
    if (ansatz.kind !== "gates" || round === LEAKAGE_PENALTIES.length) return undefined;
    const { position } = latest(done);
    const state = trial.prepare(position);
    return 1 - dot(state, state) > TOLERATED_LEAKAGE ? descend(position, round, own) : undefined;
  });
  const path = [lowest(descents.slice(0, options.starts)), ...descents.slice(options.starts)];
  return { ...latest(descents), history: path.flatMap(({ history }) => history) };
}
