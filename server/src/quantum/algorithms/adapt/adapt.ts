// ADAPT-VQE (Grimsley, Economou, Barnes and Mayhall, Nat. Commun. 10, 3007, 2019), choosing by energy gained per CNOT.
import { range } from "../../../numerics/matrix";
import type { Monitor } from "../../../support/monitor";
import { counted } from "../../../support/quantities";
import type { ExcitationAnsatz } from "../../ansatz/ansatz";
import { changedBy } from "../../ansatz/excitations";
import { type Operator, operatorCost, operatorPool, type PoolName } from "../../ansatz/pools";
import { type Checkpoint, NO_CHECKPOINT } from "../checkpoint";
import type { Simulator } from "../simulation/simulator";
import { type Candidate, rankPool } from "./ranking";
import {
  ansatzOf,
  appended,
  type Draft,
  EMPTY,
  type Landscape,
  relax,
  type Relaxed,
  removalLosses,
  removed,
} from "./sequence";

export interface AdaptOptions {
  readonly pool: PoolName;
  /** It stops at this energy. Without one, it stops when no operator's slope exceeds `gradient`. */
  readonly targetEnergy?: number;
  readonly gradient: number;
  readonly tolerance: number;
  readonly maxOperators: number;
  readonly spinPenalty: number;
  /** What the compiler makes of a round's operators, for the plots. */
  readonly twoQubitGates: (operators: readonly Operator[]) => number;
}

export interface Round {
  /** How many there are. */
  readonly operators: number;
  readonly twoQubitGates: number;
  readonly energy: number;
}

export interface AdaptState {
  readonly sequence: Relaxed;
  readonly rounds: readonly Round[];
}

export interface Growth {
  readonly ansatz: ExcitationAnsatz;
  readonly rounds: readonly Round[];
  readonly ending: "converged" | "stalled" | "full";
}

/** Operators on other qubits join the best one if they promise this share of what it does. */
const COMPANION_SHARE = 0.5;

/** An operator goes when it gives less per CNOT than this share of what the latest ones gave. */
const PRUNING_SHARE = 0.5;

/** Removals that may fail before pruning ends. */
const PATIENCE = { growing: 2, finished: 12 };

/** In hartree. A round that gains less has met the limit of the pool. */
const LEAST_GAIN = 1e-12;

function costOf(operators: readonly Operator[], { simulator }: Landscape): number {
  return operators.reduce((sum, operator) => sum + operatorCost(operator, simulator.problem.encoding), 0);
}

/** Energy per CNOT between a shorter and a longer sequence. */
function rateBetween(shorter: Relaxed, longer: Relaxed, landscape: Landscape): number {
  return (
    (shorter.energy - longer.energy) / (costOf(longer.operators, landscape) - costOf(shorter.operators, landscape))
  );
}

/** Adds the best operator, and others that can run beside it (Anastasiou et al., Phys. Rev. Research 6, 013254, 2024). */
function grow(sequence: Relaxed, ranked: readonly Candidate[], maxOperators: number, landscape: Landscape): Relaxed {
  let draft: Draft = sequence;
  let busy = 0n;
  for (const { operator, curvatures, promise } of ranked) {
    if (promise <= COMPANION_SHARE * ranked[0].promise || draft.operators.length >= maxOperators) break;
    const needed = changedBy(operator.excitations[0]);
    if (needed & busy) continue;
    busy |= needed;
    draft = appended(draft, operator, curvatures);
  }
  return relax(draft, landscape);
}

/** Removes operators, the least useful first, while the energy that each may cost allows. */
function prune(
  start: Relaxed,
  allowance: (sequence: Relaxed, cost: number) => number,
  patience: number,
  landscape: Landscape,
): Relaxed {
  let sequence = start;
  const needed = new Set<Operator>();
  while (needed.size < patience) {
    const { operators } = sequence;
    const losses = removalLosses(sequence);
    const costs = operators.map((operator) => costOf([operator], landscape));
    const [index] = range(0, operators.length)
      .filter((i) => !needed.has(operators[i]) && losses[i] < 3 * allowance(sequence, costs[i]))
      .sort((a, b) => losses[a] / costs[a] - losses[b] / costs[b]);
    if (index === undefined) break;
    const shorter = relax(removed(sequence, index), landscape);
    if (shorter.energy - sequence.energy < allowance(sequence, costs[index])) sequence = shorter;
    else needed.add(operators[index]);
  }
  return sequence;
}

export function growAnsatz(
  simulator: Simulator,
  options: AdaptOptions,
  monitor: Monitor,
  checkpoint: Checkpoint<AdaptState> = NO_CHECKPOINT,
): Growth {
  const { targetEnergy, maxOperators } = options;
  const landscape = { simulator, penalties: { spin: options.spinPenalty }, tolerance: options.tolerance };
  const pool = operatorPool(options.pool, simulator.problem.encoding);
  const advanced = (rounds: readonly Round[], sequence: Relaxed): AdaptState => {
    const { operators, energy } = sequence;
    const round = { operators: operators.length, twoQubitGates: options.twoQubitGates(operators), energy };
    return { sequence, rounds: [...rounds, round] };
  };
  const ended = ({ sequence, rounds }: AdaptState, ending: Growth["ending"]): Growth => ({
    ansatz: ansatzOf(sequence, simulator),
    rounds,
    ending,
  });

  for (let state = checkpoint.saved ?? advanced([], relax(EMPTY, landscape)); ;) {
    const { sequence, rounds } = state;
    if (targetEnergy !== undefined && sequence.energy <= targetEnergy) {
      const trimmed = prune(sequence, ({ energy }) => targetEnergy - energy, PATIENCE.finished, landscape);
      return ended(trimmed === sequence ? state : advanced(rounds, trimmed), "converged");
    }
    const ranked = rankPool(pool, sequence, landscape);
    if (targetEnergy === undefined && ranked.every(({ slope }) => slope <= options.gradient))
      return ended(state, "converged");
    if (sequence.operators.length >= maxOperators) return ended(state, "full");

    const longer = grow(sequence, ranked, maxOperators, landscape);
    if (sequence.energy - longer.energy < LEAST_GAIN) return ended(state, "stalled");
    // Pruning gives back at most a share of the round's gain, so the energy falls in every round.
    const ceiling = longer.energy + 0.9 * (sequence.energy - longer.energy);
    const rate = PRUNING_SHARE * rateBetween(sequence, longer, landscape);
    const allowance = ({ energy }: Relaxed, cost: number): number => Math.min(rate * cost, ceiling - energy);
    state = advanced(rounds, prune(longer, allowance, PATIENCE.growing, landscape));

    const { operators, twoQubitGates, energy } = state.rounds[rounds.length];
    const message = `${counted(operators, "operator")}: ${energy.toFixed(8)} Ha`;
    checkpoint.save(state);
    monitor.progress({ message, step: { iteration: rounds.length, energy, twoQubitGates } });
    monitor.log(message);
  }
}
