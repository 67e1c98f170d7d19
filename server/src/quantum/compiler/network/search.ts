// The search for a Pauli network: Clifford gates are never undone, but carry the rotations that are still to come along
// with them. A rotation is made as soon as it acts on one qubit and all earlier ones that anticommute with it are made.
// Each move shortens one of the cheapest rotations that may come next, and is judged by what it does to the later ones.
import type { SearchProblem } from "../clifford/beam";
import { controlIn, ENTANGLER_TABLES, entanglerIn, ENTANGLERS, moveOf, targetIn } from "../clifford/entanglers";
import type { PauliTable } from "../clifford/pauli-table";
import type { StringCosts } from "./costs";

export const T = {
  rank: 0.95,
  blocked: 0.8,
  power: 0.5,
  mean: 0.5,
  each: 1.5,
  steer: 0.02,
  steerEnd: 0.3,
  steerDecay: 0.95,
  slack: 1,
  patience: 4,
  bonus: 1,
  window: 96,
  chunk: 256,
  tries: 2,
  all: 0,
  scale: 1,
};

const MADE = -1;
const MAX_PAIRS_TRIED = 28;

export interface NetworkState {
  readonly bytes: Uint8Array;
  readonly keys: Int32Array;
  /** For each rotation, how many must be made before it, or MADE. */
  readonly blockers: Int16Array;
  readonly letters: Uint8Array;
  made: number;
  /** The first rotation that is not made. */
  first: number;
  movesSinceRotation: number;
  remaining: number;
  finished: boolean;
}

/** For each entangler, the pairs of letters in which it adds or removes the first letter, and (plus 16) the second. */
const TOGGLES = ENTANGLER_TABLES.map((table) =>
  Uint8Array.from(
    [...Array(32).keys()].filter((bin) => {
      const mask = bin < 16 ? 3 : 12;
      return !(bin & mask) !== !(table[bin & 15] & mask);
    }),
  ),
);
const ENTANGLERS_OF_BIN = Int32Array.from({ length: 32 }, (_, bin) =>
  TOGGLES.reduce((set, bins, e) => (bins.includes(bin) ? set | (1 << e) : set), 0),
);
const IS_LONE = Uint8Array.from({ length: 16 }, (_, letters) => Number(!(letters & 3) || !(letters & 12)));

export interface Window {
  /** Rotations, and then the rows of the last Clifford gate. */
  readonly table: PauliTable;
  readonly rotations: number;
  /** The search ends when so many are made. */
  readonly goal: number;
  /** Rotations that come after these. */
  readonly beyond: number;
}

export class NetworkSearch implements SearchProblem<NetworkState> {
  private readonly rows: number;
  private readonly successors: Int16Array[];
  private readonly burdens: Float64Array;
  private readonly rankWeights: Float64Array;
  private readonly blockerWeights: Float64Array;
  private readonly steering: Float64Array;
  private readonly watched: Int32Array;
  private readonly weights: Float64Array;
  private readonly gains: Float64Array;
  private readonly bins = new Float64Array(32);
  private readonly helpful: Int32Array;
  private readonly support: Int32Array;

  constructor(
    private readonly window: Window,
    private readonly qubits: number,
    private readonly costs: StringCosts,
  ) {
    const { table, rotations } = window;
    this.rows = table.rows;
    this.successors = Array.from({ length: rotations }, (_, row) => {
      const later: number[] = [];
      for (let other = row + 1; other < rotations; other++) if (table.anticommute(row, other)) later.push(other);
      return Int16Array.from(later);
    });
    this.burdens = Float64Array.from(
      { length: 2 * qubits + 2 },
      (_, cost) => T.scale * (((1 + cost) ** T.power - 1) / T.power - T.mean),
    );
    this.rankWeights = Float64Array.from({ length: T.window }, (_, rank) => T.rank ** rank);
    this.blockerWeights = Float64Array.from({ length: rotations + 1 }, (_, count) => (1 + count) ** -T.blocked);
    this.steering = Float64Array.from(
      { length: rotations + 1 },
      (_, made) => T.steer + T.steerEnd * T.steerDecay ** (rotations + window.beyond - made),
    );
    this.watched = new Int32Array(this.rows);
    this.weights = new Float64Array(this.rows);
    this.gains = new Float64Array(2 * this.rows);
    this.helpful = new Int32Array(qubits * qubits);
    this.support = new Int32Array(qubits);
  }

  private emptyState(): NetworkState {
    const { rows } = this;
    const bytes = new Uint8Array(rows * (6 + this.qubits));
    const keys = new Int32Array(bytes.buffer, 0, rows);
    const blockers = new Int16Array(bytes.buffer, 4 * rows, rows);
    const letters = bytes.subarray(6 * rows);
    return {
      bytes,
      keys,
      blockers,
      letters,
      made: 0,
      first: 0,
      movesSinceRotation: 0,
      remaining: 0.5,
      finished: false,
    };
  }

  start(): NetworkState {
    const state = this.emptyState();
    state.letters.set(this.window.table.letters.subarray(0, state.letters.length));
    state.letters.forEach((letter, index) => {
      if (letter) state.keys[index % this.rows] += this.costs.steps[Math.floor(index / this.rows)];
    });
    for (const later of this.successors) for (const row of later) state.blockers[row]++;
    this.settle(state);
    return state;
  }

  after(state: NetworkState, move: number, spare: NetworkState | undefined): NetworkState {
    const next = spare ?? this.emptyState();
    next.bytes.set(state.bytes);
    next.made = state.made;
    next.first = state.first;
    next.movesSinceRotation = state.movesSinceRotation + 1;
    const { rows } = this;
    const { letters, keys } = next;
    const table = ENTANGLER_TABLES[entanglerIn(move)];
    const a = controlIn(move) * rows;
    const b = targetIn(move) * rows;
    const stepA = this.costs.steps[controlIn(move)];
    const stepB = this.costs.steps[targetIn(move)];
    for (let row = next.first; row < rows; row++) {
      const oldA = letters[a + row];
      const oldB = letters[b + row];
      const entry = table[oldA | (oldB << 2)];
      const newA = entry & 3;
      const newB = (entry >> 2) & 3;
      letters[a + row] = newA;
      letters[b + row] = newB;
      // (letter + 3) >> 2 is 0 for the identity and 1 otherwise.
      keys[row] += (((newA + 3) >> 2) - ((oldA + 3) >> 2)) * stepA + (((newB + 3) >> 2) - ((oldB + 3) >> 2)) * stepB;
    }
    this.settle(next);
    return next;
  }

  /** Makes the rotations that can be made, and values what is left. */
  private settle(state: NetworkState): void {
    const { blockers, keys } = state;
    const { byKey } = this.costs;
    const { rotations, goal } = this.window;
    for (let row = state.first; row < rotations; row++) {
      if (blockers[row] !== 0 || byKey[keys[row]] !== 0) continue;
      blockers[row] = MADE;
      const later = this.successors[row];
      for (let k = 0; k < later.length; k++) blockers[later[k]]--;
      state.made++;
      state.movesSinceRotation = 0;
    }
    while (state.first < rotations && blockers[state.first] === MADE) state.first++;
    state.finished = state.made >= goal;
    const { watched, weights, burdens } = this;
    let remaining = -T.each * state.made;
    for (let k = this.watch(state) - 1; k >= 0; k--) remaining += weights[k] * burdens[byKey[keys[watched[k]]]];
    state.remaining = remaining;
  }

  /** Lists the rows that count, with their weights, and returns how many they are. */
  private watch({ blockers, first, made }: NetworkState): number {
    const { watched, weights, rankWeights, blockerWeights, rows } = this;
    const { rotations } = this.window;
    let count = 0;
    for (let row = first; row < rotations && count < rankWeights.length; row++) {
      if (blockers[row] === MADE) continue;
      weights[count] = rankWeights[count] * blockerWeights[blockers[row]];
      watched[count++] = row;
    }
    const steering = this.steering[made];
    for (let row = rotations; row < rows; row++) {
      weights[count] = steering;
      watched[count++] = row;
    }
    return count;
  }

  offerMoves(state: NetworkState, offer: (move: number, remaining: number) => void): void {
    const { watched, weights, gains, burdens, bins, helpful, rows, qubits } = this;
    const { keys, letters, blockers } = state;
    const { byKey, steps, edges } = this.costs;
    const count = this.watch(state);
    const pairs = this.helpfulPairs(state, count - (rows - this.window.rotations));
    const change = (k: number, step: number): number => {
      const key = keys[watched[k]];
      const cost = byKey[key + step];
      const bonus =
        cost === 0 && blockers[watched[k]] === 0 && watched[k] < this.window.rotations ? T.bonus * T.each : 0;
      return weights[k] * (burdens[cost] - burdens[byKey[key]]) - bonus;
    };
    if (!edges) {
      for (let k = 0; k < count; k++) {
        gains[2 * k] = keys[watched[k]] > 1 ? change(k, -1) : 0;
        gains[2 * k + 1] = change(k, 1);
      }
    }
    for (const pair of pairs) {
      const a = Math.floor(pair / qubits);
      const b = pair % qubits;
      const startA = a * rows;
      const startB = b * rows;
      for (let k = 0; k < 32; k++) bins[k] = 0;
      if (edges) {
        for (let k = 0; k < count; k++) {
          const both = letters[startA + watched[k]] | (letters[startB + watched[k]] << 2);
          if (both & 12) bins[both] += change(k, both & 3 ? -steps[a] : steps[a]);
          if (both & 3) bins[both + 16] += change(k, both & 12 ? -steps[b] : steps[b]);
        }
      } else {
        for (let k = 0; k < count; k++) {
          const both = letters[startA + watched[k]] | (letters[startB + watched[k]] << 2);
          bins[both] += gains[2 * k + IS_LONE[both]];
        }
        for (let k = 0; k < 16; k++) bins[k + 16] = bins[k];
      }
      for (let entangler = 0; entangler < ENTANGLERS; entangler++) {
        if (!(helpful[pair] & (1 << entangler))) continue;
        const toggles = TOGGLES[entangler];
        let remaining = state.remaining;
        for (let k = 0; k < toggles.length; k++) remaining += bins[toggles[k]];
        offer(moveOf(entangler, a, b), remaining);
      }
      helpful[pair] = 0;
    }
  }

  /** Marks the entanglers that shorten one of the cheapest unblocked rotations, and lists their pairs of qubits. */
  private helpfulPairs({ keys, letters, blockers, movesSinceRotation }: NetworkState, count: number): number[] {
    const { watched, helpful, support, rows, qubits } = this;
    const { byKey, steps, edges } = this.costs;
    let least = Infinity;
    for (let k = 0; k < count; k++) if (blockers[watched[k]] === 0) least = Math.min(least, byKey[keys[watched[k]]]);
    const limit = least + (movesSinceRotation < T.patience ? T.slack : 0);
    const pairs: number[] = [];
    const mark = (row: number, a: number, b: number): void => {
      const both = letters[a * rows + row] | (letters[b * rows + row] << 2);
      const key = keys[row];
      let found = 0;
      if (both & 12 && byKey[both & 3 ? key - steps[a] : key + steps[a]] < byKey[key]) found |= ENTANGLERS_OF_BIN[both];
      if (both & 3 && byKey[both & 12 ? key - steps[b] : key + steps[b]] < byKey[key])
        found |= ENTANGLERS_OF_BIN[both + 16];
      if (found && !helpful[a * qubits + b]) pairs.push(a * qubits + b);
      helpful[a * qubits + b] |= found;
    };
    for (let k = 0; k < count && pairs.length < MAX_PAIRS_TRIED; k++) {
      const row = watched[k];
      if (blockers[row] !== 0 || byKey[keys[row]] > limit) continue;
      if (edges) {
        for (const [a, b] of edges) mark(row, a, b);
        continue;
      }
      let size = 0;
      for (let qubit = 0; qubit < qubits; qubit++) if (letters[qubit * rows + row]) support[size++] = qubit;
      for (let j = 1; j < size && pairs.length < MAX_PAIRS_TRIED; j++)
        for (let i = 0; i < j; i++) mark(row, support[i], support[j]);
    }
    return pairs;
  }
}
