// The states of the search for a Pauli network, and what each is worth. Clifford gates are never undone, but carry the
// rotations that are still to come along with them. A rotation is made as soon as it acts on one qubit and all earlier
// ones that anticommute with it are made.
import { controlIn, ENTANGLER_TABLES, entanglerIn, targetIn } from "../clifford/entanglers";
import type { PauliTable } from "../clifford/pauli-table";
import type { StringCosts } from "./costs";

// What remains in a state is Σ weight · burden over its strings, less REWARD for each rotation that is made. The numbers
// were fitted to the CNOT counts of UCCSD and coupled-exchange circuits on 8 to 16 qubits.
export const LOOK_AHEAD = 80;
export const REWARD = 3.5;
const burdenOf = (cost: number): number => Math.log(1 + cost) + 0.2;
/** For a rotation with so many before it, of which so many anticommute with it. */
const rankWeight = (rank: number): number => 0.965 ** rank;
const blockerWeight = (blockers: number): number => (1 + blockers) ** -0.45;
/** For each row of the closing Clifford gate. Keeping those short also keeps rotations beyond the look-ahead short. */
const closingWeight = (rotationsLeft: number): number => 0.23 + 0.3 * 0.973 ** rotationsLeft;

export const MADE = -1;

export interface NetworkState {
  /** Holds the three arrays below. */
  readonly bytes: Uint8Array;
  readonly keys: Int32Array;
  /** For each rotation, how many must be made before it, or MADE. */
  readonly blockers: Int16Array;
  readonly letters: Uint8Array;
  made: number;
  /** The first rotation that is not made. */
  first: number;
  remaining: number;
  finished: boolean;
}

export interface Window {
  /** Rotations, and then the rows of the closing Clifford gate. */
  readonly table: PauliTable;
  /** So many of its first qubits take part. */
  readonly qubits: number;
  readonly costs: StringCosts;
  readonly rotations: number;
  /** Rotations that come after these. If there are any, the search stops while it can still look ahead. */
  readonly beyond: number;
}

export class WindowStates {
  protected readonly rows: number;
  protected readonly burdens: Float64Array;
  /** Filled by `watch`. */
  protected readonly watched: Int32Array;
  protected readonly weights: Float64Array;
  private readonly successors: Int16Array[];
  private readonly rankWeights = Float64Array.from({ length: LOOK_AHEAD }, (_, rank) => rankWeight(rank));
  private readonly blockerWeights: Float64Array;
  private readonly closingWeights: Float64Array;

  constructor(readonly window: Window) {
    const { table, qubits, rotations, beyond } = window;
    this.rows = table.rows;
    this.successors = Array.from({ length: rotations }, (_, row) => {
      const later: number[] = [];
      for (let other = row + 1; other < rotations; other++) if (table.anticommute(row, other)) later.push(other);
      return Int16Array.from(later);
    });
    this.burdens = Float64Array.from({ length: 2 * qubits + 2 }, (_, cost) => burdenOf(cost));
    this.blockerWeights = Float64Array.from({ length: rotations }, (_, blockers) => blockerWeight(blockers));
    this.closingWeights = Float64Array.from({ length: rotations + 1 }, (_, made) =>
      closingWeight(rotations + beyond - made),
    );
    this.watched = new Int32Array(this.rows);
    this.weights = new Float64Array(this.rows);
  }

  start(): NetworkState {
    const state = this.emptyState();
    state.letters.set(this.window.table.letters.subarray(0, state.letters.length));
    state.letters.forEach((letter, index) => {
      if (letter) state.keys[index % this.rows] += this.window.costs.steps[Math.floor(index / this.rows)];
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
    const { rows } = this;
    const { letters, keys } = next;
    const table = ENTANGLER_TABLES[entanglerIn(move)];
    const a = controlIn(move) * rows;
    const b = targetIn(move) * rows;
    const stepA = this.window.costs.steps[controlIn(move)];
    const stepB = this.window.costs.steps[targetIn(move)];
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

  /** Lists the rows that count, with their weights, and returns how many they are. */
  protected watch({ blockers, first, made }: NetworkState): number {
    const { watched, weights, rankWeights, blockerWeights, rows } = this;
    const { rotations } = this.window;
    let count = 0;
    for (let row = first; row < rotations && count < LOOK_AHEAD; row++) {
      if (blockers[row] === MADE) continue;
      weights[count] = rankWeights[count] * blockerWeights[blockers[row]];
      watched[count++] = row;
    }
    for (let row = rotations; row < rows; row++) {
      weights[count] = this.closingWeights[made];
      watched[count++] = row;
    }
    return count;
  }

  private emptyState(): NetworkState {
    const { rows } = this;
    const bytes = new Uint8Array(rows * (6 + this.window.qubits));
    const keys = new Int32Array(bytes.buffer, 0, rows);
    const blockers = new Int16Array(bytes.buffer, 4 * rows, rows);
    return {
      bytes,
      keys,
      blockers,
      letters: bytes.subarray(6 * rows),
      made: 0,
      first: 0,
      remaining: NaN,
      finished: false,
    };
  }

  /** Makes the rotations that can be made, and values what is left. */
  private settle(state: NetworkState): void {
    const { blockers, keys } = state;
    const { rotations, beyond, costs } = this.window;
    const { byKey } = costs;
    for (let row = state.first; row < rotations; row++) {
      if (blockers[row] !== 0 || byKey[keys[row]] !== 0) continue;
      blockers[row] = MADE;
      const later = this.successors[row];
      for (let k = 0; k < later.length; k++) blockers[later[k]]--;
      state.made++;
    }
    while (state.first < rotations && blockers[state.first] === MADE) state.first++;
    state.finished = state.made >= (beyond > 0 ? rotations - LOOK_AHEAD : rotations);
    const { watched, weights, burdens } = this;
    let remaining = -REWARD * state.made;
    for (let k = this.watch(state) - 1; k >= 0; k--) remaining += weights[k] * burdens[byKey[keys[watched[k]]]];
    state.remaining = remaining;
  }
}
