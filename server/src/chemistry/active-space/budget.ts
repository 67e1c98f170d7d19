// Choosing orbitals by a score, within a number of orbitals, without splitting a degenerate set.
import { range } from "../../numerics/matrix";
import type { StartingPoint } from "../orbitals/starting-point";
import { equivalentSets } from "./degeneracy";

export interface Ranking {
  /** For each orbital; −Infinity if it is no candidate. */
  readonly scores: readonly number[];
  readonly passes: (orbital: number) => boolean;
  /** The most orbitals. The singly occupied ones are kept whatever it is. */
  readonly most: number;
  /** If no occupied, or no empty, orbital passes, the best is kept, so that there is something to correlate. */
  readonly bothKinds: boolean;
}

export type Verdict = "open shell" | "passes" | "degenerate partner" | "best of its kind" | "over budget" | "fails";

export interface Ranked {
  readonly active: number[];
  /** For each orbital. */
  readonly verdicts: Verdict[];
}

/** Scores from approximate states differ this much, relatively, within a degenerate set. */
const SAME_SCORE = 0.1;

export function rank(start: StartingPoint, { scores, passes, most, bothKinds }: Ranking): Ranked {
  const open = range(start.beta, start.alpha);
  const alike = (p: number, q: number): boolean =>
    Math.abs(scores[p] - scores[q]) <= SAME_SCORE * Math.abs(scores[p]) + 1e-6;
  const sets = equivalentSets(start, alike)
    .filter(([p]) => scores[p] > -Infinity && !open.includes(p))
    .sort(([p], [q]) => scores[q] - scores[p]);
  const passing = sets.filter((set) => set.some(passes));
  const [closed, empty] = [true, false].map((occupied) => {
    const ofKind = ([p]: readonly number[]): boolean => p < start.beta === occupied;
    const padded = bothKinds && !passing.some(ofKind) && (open.length === 0 || passing.length === 0);
    return (padded ? sets : passing).filter(ofKind);
  });

  // The best occupied and empty sets that fit together come first: either kind alone correlates nothing.
  const pair = closed
    .flatMap((first) => empty.map((second) => [first, second]))
    .filter((both) => open.length + both.flat().length <= most)
    .sort((a, b) => scores[b[0][0]] + scores[b[1][0]] - scores[a[0][0]] - scores[a[1][0]]);
  const active = [...open];
  for (const set of new Set([...(pair.at(0) ?? [...closed.slice(0, 1), ...empty.slice(0, 1)]), ...passing])) {
    if (active.length + set.length <= most) active.push(...set);
  }

  const verdicts = scores.map((_, p): Verdict => {
    if (open.includes(p)) return "open shell";
    const wanted = passing.some((set) => set.includes(p));
    if (!active.includes(p)) return wanted ? "over budget" : "fails";
    return !wanted ? "best of its kind" : passes(p) ? "passes" : "degenerate partner";
  });
  return { active: active.sort((a, b) => a - b), verdicts };
}
