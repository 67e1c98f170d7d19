// Finds few CNOTs that bring Pauli strings down to one qubit each. The rows form units: first pairs that anticommute
// (the images of one qubit's X and Z), then single stabilisers. Stabilisers commute with everything, and any row may be
// multiplied by one. A Clifford gate is all pairs; a stabiliser state, or a group of terms to measure, has none.
import { beamSearch, type SearchProblem } from "./beam";
import { applyMove, controlIn, ENTANGLER_TABLES, ENTANGLERS, moveOf, targetIn } from "./entanglers";
import { PauliTable } from "./pauli-table";

export interface DisentangleOptions {
  readonly pairs: number;
  readonly width: number;
  /** It is enough that each qubit has one letter in all rows. Signs are then lost. */
  readonly onlyDiagonal?: boolean;
  /** The CNOTs that routing would add to a gate on two qubits. */
  readonly detour?: (a: number, b: number) => number;
}

interface State {
  readonly table: PauliTable;
  /** For each unit, twice the CNOTs that it would need alone. */
  readonly costs: Int16Array;
  /** Counts down from the last finished unit. At 0 only the cheapest unit is served, so that the search ends. */
  patience: number;
  detours: number;
  remaining: number;
  finished: boolean;
}

/** Twice the CNOTs to clear a qubit on which a unit has letters p + 4q: 2 if they commute, 3 if not. */
const QUBIT_COSTS = Uint8Array.from({ length: 16 }, (_, letters) => {
  const [p, q] = [letters & 3, letters >> 2];
  return letters === 0 ? 0 : p && q && p !== q ? 3 : 2;
});

/** For a unit's letters on two qubits (first row's + 16 · second row's), the change in cost under each entangler. */
function tabulateCostChanges(): Int8Array {
  const costOf = (first: number, second: number): number =>
    QUBIT_COSTS[(first & 3) | ((second & 3) << 2)] + QUBIT_COSTS[((first >> 2) & 3) | (second & 12)];
  return Int8Array.from({ length: 256 * ENTANGLERS }, (_, index) => {
    const letters = Math.floor(index / ENTANGLERS);
    const table = ENTANGLER_TABLES[index % ENTANGLERS];
    return costOf(table[letters & 15], table[letters >> 4]) - costOf(letters & 15, letters >> 4);
  });
}

/** Made on first use: most runs load this module and never search. */
let knownCostChanges: Int8Array | undefined;

const MAX_PAIRS_TRIED = 36;
/** Moves for units that are nearly the cheapest, before only the cheapest is served. */
const PATIENCE = 6;

class Disentangling implements SearchProblem<State> {
  private readonly units: number;
  /** A concave measure of a unit's cost, so that nearly finished units are finished first. */
  private readonly burdens: Float64Array;
  private readonly costChanges = (knownCostChanges ??= tabulateCostChanges());

  constructor(
    private readonly options: DisentangleOptions,
    { qubits, rows }: PauliTable,
  ) {
    this.units = rows - options.pairs;
    this.burdens = Float64Array.from({ length: 3 * qubits + 4 }, (_, cost) => Math.log(1 + cost / 4));
  }

  start(table: PauliTable): State {
    const costs = new Int16Array(this.units);
    const state = { table, costs, patience: PATIENCE, detours: 0, remaining: 0, finished: false };
    this.shorten(table);
    this.settle(state);
    return state;
  }

  after(state: State, move: number, spare: State | undefined): State {
    const next = spare ?? {
      ...state,
      table: new PauliTable(state.table.qubits, state.table.rows),
      costs: state.costs.slice(),
    };
    next.table.letters.set(state.table.letters);
    next.table.signs.set(state.table.signs);
    next.costs.set(state.costs);
    next.patience = state.patience - 1;
    next.detours = state.detours + this.detourOf(controlIn(move), targetIn(move));
    applyMove(next.table, move);
    this.settle(next);
    return next;
  }

  offerMoves({ table, costs, patience, remaining }: State, offer: (move: number, remaining: number) => void): void {
    const { units, burdens, costChanges } = this;
    const limit =
      costs.reduce((least, cost) => (cost > 0 && cost < least ? cost : least), 32767) + (patience > 0 ? 2 : 0);
    const changes = new Float64Array(ENTANGLERS);
    for (const [a, b] of this.pairsToTry(table, costs, limit)) {
      changes.fill(0);
      let helpful = 0;
      for (let unit = 0; unit < units; unit++) {
        const start = ENTANGLERS * this.lettersOf(table, unit, a, b);
        const cost = costs[unit];
        if (start === 0 || cost === 0) continue;
        for (let entangler = 0; entangler < ENTANGLERS; entangler++) {
          const change = costChanges[start + entangler];
          changes[entangler] += burdens[cost + change] - burdens[cost];
          if (change < 0 && cost <= limit) helpful |= 1 << entangler;
        }
      }
      const base = remaining + this.detourOf(a, b);
      for (let entangler = 0; entangler < ENTANGLERS; entangler++) {
        if (helpful & (1 << entangler)) offer(moveOf(entangler, a, b), base + changes[entangler]);
      }
    }
  }

  private detourOf(a: number, b: number): number {
    return (this.options.detour?.(a, b) ?? 0) * this.burdens[1];
  }

  private lettersOf(table: PauliTable, unit: number, a: number, b: number): number {
    const { pairs } = this.options;
    const row = unit < pairs ? 2 * unit : unit + pairs;
    const first = table.get(row, a) | (table.get(row, b) << 2);
    return unit < pairs ? first | (table.get(row + 1, a) << 4) | (table.get(row + 1, b) << 6) : first;
  }

  private qubitCost(table: PauliTable, unit: number, qubit: number): number {
    const { pairs } = this.options;
    if (unit >= pairs) return QUBIT_COSTS[table.get(unit + pairs, qubit)];
    return QUBIT_COSTS[table.get(2 * unit, qubit) | (table.get(2 * unit + 1, qubit) << 2)];
  }

  private unitCost(table: PauliTable, unit: number): number {
    let cost = unit < this.options.pairs ? -3 : -2;
    for (let qubit = 0; qubit < table.qubits; qubit++) cost += this.qubitCost(table, unit, qubit);
    return Math.max(0, cost);
  }

  /** Pairs of qubits of the cheap units. Qubits with anticommuting letters come first, as a move on them always helps. */
  private pairsToTry(table: PauliTable, costs: Int16Array, limit: number): (readonly [number, number])[] {
    const pairs = new Map<number, readonly [number, number]>();
    for (let unit = 0; unit < this.units; unit++) {
      if (costs[unit] === 0 || costs[unit] > limit) continue;
      const support: number[] = [];
      for (const wanted of [3, 2]) {
        for (let qubit = 0; qubit < table.qubits; qubit++) {
          if (this.qubitCost(table, unit, qubit) === wanted) support.push(qubit);
        }
      }
      for (let j = 1; j < support.length; j++) {
        for (let i = 0; i < j; i++) {
          const [a, b] = support[i] < support[j] ? [support[i], support[j]] : [support[j], support[i]];
          if (pairs.set(a * table.qubits + b, [a, b]).size >= MAX_PAIRS_TRIED) return [...pairs.values()];
        }
      }
    }
    return [...pairs.values()];
  }

  /** Multiplies rows by stabilisers while that makes them cheaper. */
  private shorten(table: PauliTable): void {
    const { pairs } = this.options;
    for (let changed = true; changed;) {
      changed = false;
      for (let source = 2 * pairs; source < table.rows; source++) {
        for (let row = 0; row < table.rows; row++) {
          const unit = row < 2 * pairs ? row >> 1 : row - pairs;
          const before = this.unitCost(table, unit);
          if (row === source || before === 0) continue;
          table.multiply(row, source);
          if (this.unitCost(table, unit) < before) changed = true;
          else table.multiply(row, source);
        }
      }
    }
  }

  /** Clears the qubits that are done with out of the other rows, and values what is left. */
  private settle(state: State): void {
    const { table, costs } = state;
    const open = (): number => costs.reduce((count, cost) => count + Number(cost > 0), 0);
    const openBefore = open();
    while (
      this.options.onlyDiagonal ? dropDiagonalQubits(table) : dropStabilizedQubits(table, 2 * this.options.pairs)
    ) {
      this.shorten(table);
      state.patience = PATIENCE;
    }
    state.remaining = state.detours;
    for (let unit = 0; unit < this.units; unit++) {
      costs[unit] = this.unitCost(table, unit);
      state.remaining += this.burdens[costs[unit]];
    }
    if (open() < openBefore) state.patience = PATIENCE;
    state.finished = open() === 0;
  }
}

function dropDiagonalQubits({ letters, rows }: PauliTable): boolean {
  let dropped = false;
  for (let start = 0; start < letters.length; start += rows) {
    let found = 0;
    for (let row = 0; row < rows; row++) found |= 1 << letters[start + row];
    found >>= 1;
    if (found === 0 || found & (found - 1)) continue;
    letters.fill(0, start, start + rows);
    dropped = true;
  }
  return dropped;
}

function dropStabilizedQubits(table: PauliTable, firstStabilizer: number): boolean {
  let dropped = false;
  for (let source = firstStabilizer; source < table.rows; source++) {
    const support = table.support(source);
    if (support.length !== 1) continue;
    for (let row = 0; row < table.rows; row++) {
      if (row === source || !table.get(row, support[0])) continue;
      table.multiply(row, source);
      dropped = true;
    }
  }
  return dropped;
}

/** The moves, and the table after them. The given table is used up. */
export function disentangle(table: PauliTable, options: DisentangleOptions): { moves: number[]; table: PauliTable } {
  const problem = new Disentangling(options, table);
  const [{ moves, state }] = beamSearch(problem, problem.start(table), options.width);
  return { moves, table: state.table };
}
