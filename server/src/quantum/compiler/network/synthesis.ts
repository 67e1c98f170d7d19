// Gates for a Pauli program. The search sees a window of the rotations; its moves are then played on all of them.
import { type Gate, twoQubitCount, withOrigin } from "../../circuit/circuit";
import { beamSearch } from "../clifford/beam";
import { applyMove, gatesOfMove } from "../clifford/entanglers";
import { type Closing, closingGates } from "./closing";
import type { StringCosts } from "./costs";
import type { PauliProgram, Turn } from "./program";
import { NetworkSearch } from "./search";
import { MADE } from "./window";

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

const WINDOW_ROTATIONS = 256;
const ENDINGS_TRIED = 8;

/** Adds the gates of the moves, with each rotation as soon as it can be made. Returns which were made. */
function play(search: NetworkSearch, moves: readonly number[], turns: readonly Turn[], gates: Gate[]): Uint8Array {
  const { table } = search.window;
  const made = new Uint8Array(turns.length);
  let origin = turns[0].origin;
  let [state, spare] = [search.start(), search.start()];
  for (let step = 0; ; step++) {
    for (let row = 0; row < turns.length; row++) {
      if (made[row] || state.blockers[row] !== MADE) continue;
      made[row] = 1;
      origin = turns[row].origin;
      gates.push(withOrigin(table.rotation(row, table.support(row)[0], turns[row].angle), origin));
    }
    if (step === moves.length) return made;
    [state, spare] = [search.after(state, moves[step], spare), state];
    applyMove(table, moves[step]);
    for (const part of gatesOfMove(moves[step])) gates.push(withOrigin(part, origin));
  }
}

/** Changes the program's table. */
export function synthesizeNetwork({ table, turns }: PauliProgram, { active, costs, width }: NetworkOptions): Network {
  const outputs = Array.from({ length: 2 * table.qubits }, (_, row) => turns.length + row);
  const closingCost = (moves: readonly number[]): number => {
    const moved = table.select(outputs);
    for (const move of moves) applyMove(moved, move);
    return twoQubitCount(closingGates(moved, active, 1));
  };

  const body: Gate[] = [];
  for (let open = [...turns.keys()]; open.length > 0;) {
    const rows = open.slice(0, WINDOW_ROTATIONS);
    const beyond = open.length - rows.length;
    const window = {
      table: table.select([...rows, ...outputs]),
      qubits: active,
      costs,
      rotations: rows.length,
      beyond,
    };
    const search = new NetworkSearch(window);
    const endings = beamSearch(search, search.start(), width).slice(0, beyond > 0 ? 1 : ENDINGS_TRIED);
    const closingCosts = endings.map(({ moves }) => (endings.length > 1 ? closingCost(moves) : 0));
    const { moves } = endings[closingCosts.indexOf(Math.min(...closingCosts))];
    const made = play(
      search,
      moves,
      rows.map((row) => turns[row]),
      body,
    );
    for (const move of moves) applyMove(table, move, open[0]);
    open = open.filter((_, row) => !made[row]);
  }
  return { body, closing: closingGates(table.select(outputs), active, Math.ceil(width / 2)) };
}
