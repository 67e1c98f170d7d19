import { MAX_HAMILTONIAN_ORBITALS } from "../../../chemistry/active-space/active-space";
import { firstPlateau, SINGLE_REFERENCE_ENTROPY, thresholdCounts } from "../../../chemistry/active-space/plateau";
import { survey, type ValenceSpace, valenceSpace } from "../../../chemistry/active-space/valence";
import { mp2NaturalOrbitals } from "../../../chemistry/orbitals/mp2-natural";
import { naturalOrbitals } from "../../../chemistry/orbitals/rotate";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import { range, selectColumns } from "../../../numerics/matrix";
import { expand } from "../../../numerics/multiply";
import type { PlotExhibit } from "../../../protocol/exhibits";
import { InputError } from "../../../support/errors";
import type { RunContext } from "../../framework/contexts";
import type { Selection } from "../selector";
import { mostOrbitals, rankWithin, reasonFor, verdictTable } from "./budget";

interface Values {
  readonly threshold: number | undefined;
  readonly determinants: number;
  readonly qubits: number | undefined;
}

/** Past these, leaving an orbital out for the budget's sake is worth a warning. */
const STRONG_ENTROPY = 0.5;
const STRONG_OCCUPATION = 0.2;

/** Without a budget, a plateau that CASCI can hold is preferred to an earlier one that it cannot. */
const CASCI_ORBITALS = 14;

/** autoCAS's cut when the entropies have no plateau. */
const WEAK_THRESHOLD = 0.02;

function surveyedSpace(given: StartingPoint): ValenceSpace {
  const space = valenceSpace(given);
  if (space.active.length <= MAX_HAMILTONIAN_ORBITALS) return space;
  throw new InputError({
    code: "valence-too-large",
    message:
      `The valence space has ${space.active.length} orbitals, and at most ${MAX_HAMILTONIAN_ORBITALS} can be surveyed by CI. ` +
      "Use `avas`, or `occupation` with MP2.",
    fixes: [
      { title: "Choose by MP2 occupations", choice: "occupation", settings: { solver: null, threshold: "0.02" } },
    ],
  });
}

function barPlot(
  shown: readonly number[],
  active: readonly number[],
  values: readonly number[],
  cut: number,
): Omit<PlotExhibit, "title" | "yLabel"> {
  const series = [true, false].map((kept) => ({
    label: kept ? "Active" : "Left out",
    style: "bars" as const,
    x: range(0, shown.length),
    y: shown.map((p) => (active.includes(p) === kept ? values[p] : null)),
  }));
  return {
    kind: "plot",
    xLabel: "Orbital",
    categories: shown.map((p) => String(p + 1)),
    series,
    thresholds: [{ label: "Cut", y: cut }],
  };
}

function naturalStart(
  solver: string,
  determinants: number,
  given: StartingPoint,
  context: RunContext,
): [StartingPoint, string] {
  if (solver === "scf") return [{ ...given, orbitals: given.meanField!.orbitals }, "UHF"];
  if (solver === "mp2") return [mp2NaturalOrbitals(given), "MP2"];
  const space = surveyedSpace(given);
  const { start, active } = space;
  const { density, method } = survey(space, determinants, context);
  const inBasis = expand(density, selectColumns(start.orbitals.coefficients, active));
  return [naturalOrbitals(start, [active], inBasis), method];
}

export function selectByOccupation(
  { threshold, solver, determinants, qubits }: Values & { threshold: number; solver: string },
  given: StartingPoint,
  context: RunContext,
): Selection {
  const [start, method] = naturalStart(solver, determinants, given, context);
  const { occupations } = start.orbitals;
  const scores = occupations.map((occupation) => Math.min(occupation, 2 - occupation));
  // MP2 overshoots as bonds break, and can empty an occupied orbital: that makes it more important, not less.
  const distances = solver === "mp2" ? occupations.map((each, p) => (p < start.beta ? 2 - each : each)) : scores;
  const ranking = {
    scores: distances,
    passes: (p: number) => distances[p] >= threshold,
    most: mostOrbitals(qubits),
    bothKinds: true,
  };
  const ranked = rankWithin(start, ranking, context, (p) => distances[p] > STRONG_OCCUPATION);
  const padded = ranked.active.filter((p) => ranked.verdicts[p] === "best of its kind");
  if (padded.length > 0) {
    const best = Math.max(...padded.map((p) => distances[p]));
    const lower = (best / 2).toPrecision(1);
    context.warn({
      code: "weakly-correlated",
      message:
        `Too few ${method} occupations are ${threshold} or more from 0 and 2, so the most correlated orbitals were kept ` +
        `instead (${best.toFixed(3)} from full or empty). A lower threshold gives a larger space.`,
      fixes: best > 1e-4 ? [{ title: `Set threshold = ${lower}`, settings: { threshold: lower } }] : [],
    });
  }
  const shown = [...distances.keys()].filter(
    (p) => distances[p] > Math.min(threshold / 5, 0.005) || ranked.active.includes(p),
  );
  const heading = "Distance from full or empty";
  return {
    start,
    active: ranked.active,
    reason: (p) => reasonFor(ranked.verdicts[p], `occupation ${occupations[p].toFixed(3)}`),
    evidence: {
      exhibits: [
        {
          title: "Natural occupations",
          note: `From ${method}.`,
          yLabel: heading,
          ...barPlot(shown, ranked.active, distances, threshold),
        },
        {
          title: "Natural orbitals considered",
          folded: true,
          ...verdictTable(start, ranked, shown, { heading, values: distances }),
        },
      ],
    },
  };
}

function thresholdDiagram(entropies: readonly number[]): PlotExhibit {
  const counts = thresholdCounts(entropies);
  return {
    kind: "plot",
    title: "Threshold diagram",
    note: "A plateau is a gap in the entropies: ten equal counts in a row.",
    folded: true,
    xLabel: "Threshold, as a part of the largest entropy",
    yLabel: "Orbitals above it",
    series: [
      {
        label: "Orbitals",
        style: "line",
        x: counts.map(({ threshold }) => threshold),
        y: counts.map(({ count }) => count),
      },
    ],
  };
}

export function selectByEntropy(
  { threshold, determinants, qubits }: Values,
  given: StartingPoint,
  context: RunContext,
): Selection {
  const space = surveyedSpace(given);
  const { start, active: surveyed } = space;
  const { entropies, method } = survey(space, determinants, context);
  const largest = Math.max(...entropies);
  if (largest < SINGLE_REFERENCE_ENTROPY) {
    context.warn({
      code: "weakly-correlated",
      message:
        `The largest orbital entropy is ${largest.toFixed(3)}, below ${SINGLE_REFERENCE_ENTROPY}: one determinant is enough ` +
        "here, and CCSD will do better than any small active space. The most entangled orbitals were kept.",
    });
  }

  const plateau = firstPlateau(entropies, qubits === undefined ? CASCI_ORBITALS : Infinity);
  const part = threshold ?? plateau ?? WEAK_THRESHOLD;
  const scores = start.orbitals.energies.map((_, p) => entropies[surveyed.indexOf(p)] ?? -Infinity);
  const ranking = {
    scores,
    passes: (p: number) => scores[p] > part * largest,
    most: mostOrbitals(qubits),
    bothKinds: true,
  };
  const ranked = rankWithin(start, ranking, context, (p) => scores[p] > STRONG_ENTROPY);
  const origin =
    threshold !== undefined ? "as set" : plateau !== undefined ? "where a plateau starts" : "as there is no plateau";
  const note = `From ${method}. The cut is at ${part} of the largest entropy, ${origin}.`;
  return {
    start,
    active: ranked.active,
    reason: (p) => reasonFor(ranked.verdicts[p], `entropy ${scores[p].toFixed(3)}`),
    evidence: {
      section: { entropies: surveyed.map((p) => ({ orbital: p + 1, entropy: scores[p] })) },
      exhibits: [
        {
          title: "Single-orbital entropies",
          note,
          yLabel: "Entropy",
          ...barPlot(surveyed, ranked.active, scores, part * largest),
        },
        thresholdDiagram(entropies),
        {
          title: "Valence orbitals considered",
          folded: true,
          ...verdictTable(start, ranked, surveyed, { heading: "Entropy", values: scores }),
        },
      ],
    },
  };
}
