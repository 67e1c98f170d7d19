// Beam search over sequences of moves. All states of one generation have cost the same number of CNOTs.

export interface SearchState {
  /** Lower is better. States with the very same value count as one, as they nearly always differ only by free gates. */
  readonly remaining: number;
  readonly finished: boolean;
}

export interface SearchProblem<State extends SearchState> {
  /** Offers each move with an estimate of what would remain after it. */
  offerMoves(state: State, offer: (move: number, remaining: number) => void): void;
  /** `spare` is a dead state whose memory may be used again. */
  after(state: State, move: number, spare: State | undefined): State;
}

interface Path<State> {
  state?: State;
  readonly move: number;
  readonly earlier?: Path<State>;
}

interface Offer<State> {
  readonly from: Path<State>;
  readonly move: number;
  readonly remaining: number;
}

/** Offers that are tried for each place in the beam, since some turn out to be the same state. */
const TRIES = 2;

function bestOffers<State extends SearchState>(
  problem: SearchProblem<State>,
  beam: readonly Path<State>[],
  count: number,
): Offer<State>[] {
  const offers: Offer<State>[] = [];
  let cut = Infinity;
  const trim = (): void => {
    offers.sort((a, b) => a.remaining - b.remaining);
    if (offers.length < count) return;
    offers.length = count;
    cut = offers[count - 1].remaining;
  };
  for (const from of beam) {
    problem.offerMoves(from.state!, (move, remaining) => {
      if (remaining < cut && offers.push({ from, move, remaining }) >= 2 * count) trim();
    });
  }
  trim();
  return offers;
}

function movesTo<State>(end: Path<State>): number[] {
  const moves: number[] = [];
  for (let path = end; path.earlier; path = path.earlier) moves.push(path.move);
  return moves.reverse();
}

/** The moves of each path that finishes in the first generation in which any does, best first. */
export function beamSearch<State extends SearchState>(
  problem: SearchProblem<State>,
  start: State,
  width: number,
): { moves: number[]; state: State }[] {
  let beam: Path<State>[] = [{ state: start, move: 0 }];
  const spares: State[] = [];
  for (;;) {
    const finishers = beam.filter(({ state }) => state!.finished);
    if (finishers.length > 0) return finishers.map((path) => ({ moves: movesTo(path), state: path.state! }));

    const next: Path<State>[] = [];
    const seen = new Set<number>();
    for (const { from, move } of bestOffers(problem, beam, TRIES * width)) {
      const state = problem.after(from.state!, move, spares.pop());
      if (seen.has(state.remaining)) spares.push(state);
      else if (next.push({ state, move, earlier: from }) === width) break;
      seen.add(state.remaining);
    }
    if (next.length === 0) throw new Error("The search for a circuit has no move left.");
    for (const path of beam) {
      spares.push(path.state!);
      path.state = undefined;
    }
    beam = next.sort((a, b) => a.state!.remaining - b.state!.remaining);
  }
}
