// What the automatic selectors share: a qubit budget, and reasons in words.
import { type Ranked, rank, type Ranking, type Verdict } from "../../../chemistry/active-space/budget";
import { named } from "../../../chemistry/active-space/partition";
import type { SpinCounts } from "../../../chemistry/geometry/molecule";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import type { TableExhibit } from "../../../protocol/exhibits";
import { InputError } from "../../../support/errors";
import type { Monitor } from "../../../support/monitor";
import type { Setting } from "../../framework/settings";
import { ORBITAL_COLUMNS, orbitalCells } from "../../orbitals/exhibits";

export const QUBITS = {
  type: { kind: "number", integer: true, min: 2 },
  help: "The most qubits, at two for each orbital, before any tapering. The least important orbitals go first, a degenerate set as one.",
  otherwise: "no limit",
  example: "12",
} as const satisfies Setting;

export function mostOrbitals(qubits: number | undefined): number {
  return Math.floor((qubits ?? Infinity) / 2);
}

export function checkBudget({ alpha, beta }: SpinCounts, qubits: number | undefined): void {
  const least = 2 * (alpha - beta || 2);
  if (qubits === undefined || qubits >= least) return;
  const open = alpha > beta;
  throw new InputError({
    code: open ? "open-shell-left-out" : "active-space-does-not-fit",
    message: `${open ? "The singly occupied orbitals" : "One occupied and one empty orbital"} take ${least} qubits. Allow at least that many.`,
    at: { setting: "qubits" },
    fixes: [{ title: `Set qubits = ${least}`, settings: { qubits: String(least) } }],
  });
}

const VERDICTS: Readonly<Record<Verdict, string>> = {
  "open shell": "singly occupied",
  passes: "kept",
  "degenerate partner": "degenerate with one that is kept",
  "best of its kind": "below the cut, but the best of its kind",
  "over budget": "over the qubit budget",
  fails: "below the cut",
};

/** Ranks the orbitals, and warns if the budget cost one that is as important as `important` says. */
export function rankWithin(
  start: StartingPoint,
  ranking: Ranking,
  { warn, log }: Monitor,
  important?: (p: number) => boolean,
): Ranked {
  checkBudget(start, 2 * ranking.most);
  const ranked = rank(start, ranking);
  const dropped = [...ranked.verdicts.keys()].filter((p) => ranked.verdicts[p] === "over budget");
  if (dropped.length > 0) log(`The qubit budget leaves out ${named(dropped)}.`);
  const missed = dropped.filter((p) => important?.(p));
  if (missed.length > 0) {
    const qubits = 2 * (ranked.active.length + missed.length);
    warn({
      code: "budget-too-small",
      message: `The qubit budget leaves out strongly correlated ${named(missed)}, so the energy may be far from the exact one. Allow ${qubits} qubits.`,
      at: { setting: "qubits" },
      fixes: [{ title: `Set qubits = ${qubits}`, settings: { qubits: String(qubits) } }],
    });
  }
  return ranked;
}

/** A measure such as "entropy 0.912", and the verdict where it is not plain. */
export function reasonFor(verdict: Verdict, measure: string): string {
  return verdict === "passes" ? measure : `${VERDICTS[verdict]}; ${measure}`;
}

export function verdictTable(
  { orbitals }: StartingPoint,
  { active, verdicts }: Ranked,
  shown: readonly number[],
  measure: { heading: string; values: readonly number[] },
): Pick<TableExhibit, "kind" | "columns" | "rows" | "marked"> {
  return {
    kind: "table",
    columns: [...ORBITAL_COLUMNS, { heading: measure.heading, decimals: 4, bars: true }, { heading: "Verdict" }],
    rows: shown.map((p) => [...orbitalCells(orbitals, p), measure.values[p], VERDICTS[verdicts[p]]]),
    marked: [...shown.keys()].filter((row) => active.includes(shown[row])),
  };
}
