// Gates for a Pauli program. The search sees a window of the rotations; its moves are then played on all of them.
import { type Gate, twoQubitCount } from "../../circuit/circuit";
import { beamSearch } from "../clifford/beam";
import { applyMove, gatesOfMove } from "../clifford/entanglers";
import type { PauliTable } from "../clifford/pauli-table";
import { withOrigin } from "../decompose";
import { type Closing, closingGates } from "./closing";
import type { StringCosts } from "./costs";
import type { PauliProgram } from "./program";
import { NetworkSearch, T, type Window } from "./search";

export interface Network {
  /** All the rotations. */
  readonly body: Gate[];
  readonly closing: Closing;
}

export interface NetworkOptions {
  /** The rotations act on so many of the first qubits. The others are |0⟩. */
  readonly active: number;
  readonly costs: StringCosts;
  readonly width: number;
}

const ENDINGS_TRIED = 4;

function afterMoves(table: PauliTable, rows: readonly number[], moves: readonly number[]): PauliTable {
  const moved = table.select(rows);
  for (const move of moves) applyMove(moved, move);
  return moved;
}

/** Adds the gates of the moves, with each rotation as soon as it can be made. Returns which were made. */
function play(
  search: NetworkSearch,
  window: Window,
  moves: readonly number[],
  emit: (row: number, qubit: number) => void,
  emitMove: (move: number) => void,
): Uint8Array {
  const made = new Uint8Array(window.rotations);
  let state = search.start();
  for (let step = 0; ; step++) {
    for (let row = 0; row < window.rotations; row++) {
      if (made[row] || state.blockers[row] >= 0) continue;
      made[row] = 1;
      emit(row, window.table.support(row)[0]);
    }
    if (step === moves.length) return made;
    state = search.after(state, moves[step], undefined);
    applyMove(window.table, moves[step]);
    emitMove(moves[step]);
  }
}

export function synthesizeNetwork({ table, turns }: PauliProgram, { active, costs, width }: NetworkOptions): Network {
  const outputs = Array.from({ length: 2 * table.qubits }, (_, row) => turns.length + row);
  const body: Gate[] = [];
  let open = [...turns.keys()];
  let origin = turns[0]?.origin;
  while (open.length > 0) {
    const rows = open.slice(0, T.chunk);
    const beyond = open.length - rows.length;
    const goal = beyond > 0 ? rows.length - T.window : rows.length;
    const window = { table: table.select([...rows, ...outputs]), rotations: rows.length, goal, beyond };
    const search = new NetworkSearch(window, active, costs);
    const endings = beamSearch(search, search.start(), width).slice(0, beyond > 0 ? 1 : ENDINGS_TRIED);
    const closingCosts = endings.map(({ moves }) =>
      endings.length > 1 ? twoQubitCount(closingGates(afterMoves(table, outputs, moves), active, 1)) : 0,
    );
    const { moves } = endings[closingCosts.indexOf(Math.min(...closingCosts))];
    const made = play(
      search,
      window,
      moves,
      (row, qubit) => {
        origin = turns[rows[row]].origin;
        body.push(withOrigin(window.table.rotation(row, qubit, turns[rows[row]].angle), origin));
      },
      (move) => {
        applyMove(table, move, open[0]);
        body.push(...gatesOfMove(move).map((step) => withOrigin(step, origin)));
      },
    );
    open = open.filter((_, row) => !made[row]);
  }
  return { body, closing: closingGates(table.select(outputs), active, Math.ceil(width / 2)) };
}
