import { atomicWeights, canonicalAround, sortedByWeight } from "../../../chemistry/active-space/avas";
import type { Ranked } from "../../../chemistry/active-space/budget";
import { atomicProjector } from "../../../chemistry/orbitals/projectors";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import type { Exhibit } from "../../../protocol/exhibits";
import type { RunContext } from "../../framework/contexts";
import { type Selection, shapeOf } from "../selector";
import { atomicTargets, type AvasValues, fixedWindow } from "./avas";
import { mostOrbitals, rankWithin, reasonFor, verdictTable } from "./budget";

/** Orbitals with less weight than this are left out of the evidence. */
const NEGLIGIBLE = 1e-3;

/** A fixed size keeps the orbitals nearest the frontier, whatever their weight. */
function fixedRanking(
  start: StartingPoint,
  active: number[],
  weights: readonly number[],
  { warn }: RunContext,
): Ranked {
  const isOpen = (p: number): boolean => p >= start.beta && p < start.alpha;
  const edges = [[active[0], active[0] - 1], [active.at(-1), active.at(-1) + 1]]; // prettier-ignore
  const tied = edges.find(
    ([kept, left]) =>
      !isOpen(kept) && kept < start.alpha === left < start.alpha && Math.abs(weights[kept] - weights[left]) < 1e-5,
  );
  if (tied) {
    warn({
      code: "degenerate-set-split",
      message:
        `The cut falls between degenerate orbitals, of equal weight ${weights[tied[0]].toFixed(3)}, so which is kept is ` +
        "arbitrary. Change the size or the labels, or let the threshold decide.",
      at: { setting: "orbitals" },
      fixes: [{ title: "Let the threshold decide", settings: { electrons: null, orbitals: null } }],
    });
  }
  return {
    active,
    verdicts: weights.map((_, p) => (isOpen(p) ? "open shell" : active.includes(p) ? "passes" : "fails")),
  };
}

export function selectByAvas(settings: AvasValues, given: StartingPoint, context: RunContext): Selection {
  const { molecule, basis } = given.meanField!.system;
  const targets = atomicTargets(molecule.atoms, settings);
  const [occupied, empty] = [targets.occupied, targets.empty].map((functions) =>
    atomicProjector(basis, targets.basis, functions),
  );
  const sorted = sortedByWeight(given, { occupied, empty });
  const weights = atomicWeights(sorted, { occupied, empty });

  const { threshold, virtual_threshold = threshold } = settings;
  const passes = (p: number): boolean => weights[p] >= (p < sorted.alpha ? threshold : virtual_threshold);
  const window = fixedWindow(shapeOf(sorted), settings);
  const ranked = window
    ? fixedRanking(sorted, window, weights, context)
    : rankWithin(sorted, { scores: weights, passes, most: mostOrbitals(settings.qubits), bothKinds: false }, context);

  const shown = [...weights.keys()].filter((p) => weights[p] > NEGLIGIBLE || ranked.active.includes(p));
  const table: Exhibit = {
    title: "Weight in the atomic orbitals",
    note: "These are the orbitals that AVAS chose among. Those it kept were then made canonical among themselves.",
    ...verdictTable(sorted, ranked, shown, { heading: "Weight", values: weights }),
  };
  const start = canonicalAround(sorted, ranked.active);
  const finalWeights = atomicWeights(start, { occupied, empty });
  const labelsOf = (p: number): string => ((p >= start.alpha && settings.virtual_labels) || settings.labels).join(", ");
  return {
    start,
    active: ranked.active,
    reason: (p) => reasonFor(ranked.verdicts[p], `${(100 * finalWeights[p]).toFixed(0)}% in ${labelsOf(p)}`),
    evidence: { exhibits: [table] },
  };
}
