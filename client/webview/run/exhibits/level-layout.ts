// The rows of an orbital level diagram: degenerate levels share one, and no gap is too small to read or too large to fit.
import type { Level } from "../../../../server/src/protocol/exhibits";

/** Hartree. */
const DEGENERATE = 1e-4;
/** With no more rows than this, none is left out. */
const FEW_ROWS = 14;
/** Rows kept on each side of the highest occupied one: always, and at most. */
const NEAR = 4;
const FAR = 14;
/** Pixels between rows, besides their own height. */
const LARGEST_GAP = 34;

export type LevelRow =
  /** `gap` is the space below it in pixels; `broken` says that the gap is not to scale. */
  { kind: "levels"; levels: Level[]; gap: number; broken: boolean } | { kind: "omitted"; levels: Level[] };

/** From low to high. */
function degenerateSets(levels: readonly Level[]): Level[][] {
  const sets: Level[][] = [];
  for (const level of levels.toSorted((a, b) => a.energy - b.energy)) {
    const last = sets.at(-1);
    if (last && level.energy - last[0].energy < DEGENERATE) last.push(level);
    else sets.push([level]);
  }
  return sets.map((set) => set.sort((a, b) => a.index - b.index));
}

/** The frontier orbitals, and the active ones with their neighbours. */
function worthShowing(sets: Level[][]): boolean[] {
  if (sets.length <= FEW_ROWS) return sets.map(() => true);
  const frontier = sets.findLastIndex((set) => set.some(({ occupation }) => occupation > 0.5)) + 0.5;
  const active = sets.map((set) => set.some((level) => level.active));
  const mostlyActive = active.filter(Boolean).length > 2 * FAR;
  const kept = sets.map((_, row) => {
    const distance = Math.abs(row - frontier);
    const nearActive = active[row] || active[row - 1] || active[row + 1];
    return distance < NEAR || (nearActive === true && (!mostlyActive || distance < FAR));
  });
  // A note on one missing row would take as much room as the row.
  return kept.map((keep, row) => keep || ((kept[row - 1] ?? true) && (kept[row + 1] ?? true)));
}

/** From the top of the diagram down. */
export function levelRows(levels: readonly Level[], all: boolean): LevelRow[] {
  const sets = degenerateSets(levels);
  const kept = all ? sets.map(() => true) : worthShowing(sets);
  const gapBelow = (row: number): number => (kept[row - 1] ? sets[row][0].energy - sets[row - 1][0].energy : 0);
  // The scale fits the largest gap above the core levels, which lie hartrees below all others.
  const gaps = sets.map((_, row) => (kept[row] ? gapBelow(row) : 0));
  const scale = LARGEST_GAP / Math.max(0.05, ...gaps.filter((gap) => gap < 1.5));
  const rows: LevelRow[] = [];
  sets.forEach((set, row) => {
    const last = rows.at(-1);
    const broken = gaps[row] * scale > LARGEST_GAP + 0.5;
    if (kept[row]) rows.push({ kind: "levels", levels: set, gap: broken ? 0 : Math.round(gaps[row] * scale), broken });
    else if (last?.kind === "omitted") last.levels.push(...set);
    else rows.push({ kind: "omitted", levels: [...set] });
  });
  return rows.reverse();
}
