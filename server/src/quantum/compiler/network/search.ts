// The moves of the search for a Pauli network. Each shortens one of the cheapest rotations that may come next, so the
// search always ends, and is judged by what it does to all the strings that are watched.
import type { SearchProblem } from "../clifford/beam";
import { ENTANGLER_TABLES, ENTANGLERS, moveOf } from "../clifford/entanglers";
import { type NetworkState, REWARD, WindowStates } from "./window";

const MAX_PAIRS_TRIED = 28;

// A move changes a string's cost only by adding or removing its letter on one of the two qubits. Such a change has a
// bin: the two letters before it (first + 4 · second), plus 16 if it is the second letter that comes or goes.
const BINS = [...Array(32).keys()];
const BINS_OF_ENTANGLER = ENTANGLER_TABLES.map((table) =>
  Uint8Array.from(BINS.filter((bin) => !(bin & (bin < 16 ? 3 : 12)) !== !(table[bin & 15] & (bin < 16 ? 3 : 12)))),
);
const ENTANGLERS_OF_BIN = Int32Array.from(BINS, (bin) =>
  BINS_OF_ENTANGLER.reduce((set, bins, entangler) => (bins.includes(bin) ? set | (1 << entangler) : set), 0),
);
/** 1 if a change adds a letter. */
const GROWS = Uint8Array.from({ length: 16 }, (_, letters) => Number(!(letters & 3) || !(letters & 12)));

export class NetworkSearch extends WindowStates implements SearchProblem<NetworkState> {
  private readonly bins = new Float64Array(BINS.length);
  /** Without a coupling map: for each watched row, the change if it loses a letter, and if it gains one. */
  private readonly changes = new Float64Array(2 * this.rows);
  /** For each pair of qubits, the set of entanglers to try. */
  private readonly helpful = new Int32Array(this.window.qubits ** 2);
  private readonly support = new Int32Array(this.window.qubits);

  offerMoves(state: NetworkState, offer: (move: number, remaining: number) => void): void {
    const { bins, helpful, changes } = this;
    const { qubits, costs, rotations } = this.window;
    const count = this.watch(state);
    for (let k = 0; k < count && !costs.edges; k++) {
      changes[2 * k] = state.keys[this.watched[k]] > 1 ? this.changeOf(state, k, -1) : 0;
      changes[2 * k + 1] = this.changeOf(state, k, 1);
    }
    for (const pair of this.helpfulPairs(state, count - (this.rows - rotations))) {
      const a = Math.floor(pair / qubits);
      const b = pair % qubits;
      this.fillBins(state, count, a, b);
      for (let entangler = 0; entangler < ENTANGLERS; entangler++) {
        if (!(helpful[pair] & (1 << entangler))) continue;
        const own = BINS_OF_ENTANGLER[entangler];
        let remaining = state.remaining;
        for (let k = 0; k < own.length; k++) remaining += bins[own[k]];
        offer(moveOf(entangler, a, b), remaining);
      }
      helpful[pair] = 0;
    }
  }

  /** What remains more if the key of watched row k changes by `step`. */
  private changeOf({ keys, blockers }: NetworkState, k: number, step: number): number {
    const { byKey } = this.window.costs;
    const row = this.watched[k];
    const cost = byKey[keys[row] + step];
    const isMade = cost === 0 && blockers[row] === 0 && row < this.window.rotations;
    return this.weights[k] * (this.burdens[cost] - this.burdens[byKey[keys[row]]]) - (isMade ? REWARD : 0);
  }

  private fillBins(state: NetworkState, count: number, a: number, b: number): void {
    const { bins, watched, changes, rows } = this;
    const { edges, steps } = this.window.costs;
    const { letters } = state;
    for (let bin = 0; bin < bins.length; bin++) bins[bin] = 0;
    for (let k = 0; k < count; k++) {
      const both = letters[a * rows + watched[k]] | (letters[b * rows + watched[k]] << 2);
      if (!edges) {
        bins[both] += changes[2 * k + GROWS[both]];
        continue;
      }
      if (both & 12) bins[both] += this.changeOf(state, k, both & 3 ? -steps[a] : steps[a]);
      if (both & 3) bins[both + 16] += this.changeOf(state, k, both & 12 ? -steps[b] : steps[b]);
    }
    for (let bin = 0; bin < 16 && !edges; bin++) bins[bin + 16] = bins[bin];
  }

  /** Marks the entanglers that shorten one of the cheapest unblocked rotations, and lists their pairs of qubits. */
  private helpfulPairs({ keys, letters, blockers }: NetworkState, count: number): number[] {
    const { watched, helpful, support, rows } = this;
    const { qubits, costs } = this.window;
    const { byKey, steps, edges } = costs;
    let least = Infinity;
    for (let k = 0; k < count; k++) if (blockers[watched[k]] === 0) least = Math.min(least, byKey[keys[watched[k]]]);

    const pairs: number[] = [];
    const mark = (row: number, a: number, b: number): void => {
      const both = letters[a * rows + row] | (letters[b * rows + row] << 2);
      let found = 0;
      if (both & 12 && byKey[keys[row] + (both & 3 ? -steps[a] : steps[a])] < least) found |= ENTANGLERS_OF_BIN[both];
      if (both & 3 && byKey[keys[row] + (both & 12 ? -steps[b] : steps[b])] < least)
        found |= ENTANGLERS_OF_BIN[both + 16];
      if (found && !helpful[a * qubits + b]) pairs.push(a * qubits + b);
      helpful[a * qubits + b] |= found;
    };
    for (let k = 0; k < count && pairs.length < MAX_PAIRS_TRIED; k++) {
      const row = watched[k];
      if (blockers[row] !== 0 || byKey[keys[row]] > least) continue;
      if (edges) {
        for (const [a, b] of edges) mark(row, a, b);
        continue;
      }
      let size = 0;
      for (let qubit = 0; qubit < qubits; qubit++) if (letters[qubit * rows + row]) support[size++] = qubit;
      for (let j = 1; j < size && pairs.length < MAX_PAIRS_TRIED; j++) {
        for (let i = 0; i < j; i++) mark(row, support[i], support[j]);
      }
    }
    return pairs;
  }
}
