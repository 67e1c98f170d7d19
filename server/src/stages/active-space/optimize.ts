// CASSCF on a selection: where it starts, and what the user should know of its end.
import { isDeepStrictEqual } from "node:util";
import { hamiltonianOf } from "../../chemistry/active-space/build";
import { activeFilling, partitionOf } from "../../chemistry/active-space/partition";
import {
  averageEnergy,
  type Casscf,
  casscf,
  type CasscfOptions,
  type CasscfSummary,
} from "../../chemistry/casscf/casscf";
import { solveCasci } from "../../chemistry/ci/casci";
import { crossingWarning } from "../../chemistry/scf/warnings";
import type { Matrix } from "../../numerics/matrix";
import { requireCasci } from "../classical/casci-size";
import { attempt } from "../../support/errors";
import type { RunContext } from "../framework/contexts";
import type { CasscfValues, Selection } from "./selector";

/** Hartree. Coordinates typed to four decimals split degenerate states by up to about this. */
const DEGENERATE_STATES = 1e-4;
const SILENT = { progress: () => {}, log: () => {}, warn: () => {} };

const namesOrbitals = ({ self }: RunContext): boolean => self.choice === "select" || self.choice === "avas";

/** The optimised orbitals of the neighbouring point of a scan, if it has the same functions, electrons and space. */
function neighbouringOrbitals({ start, active }: Selection, { neighbour }: RunContext): Matrix | undefined {
  const nearby = neighbour("active_space");
  const [ours, theirs] = [start.meanField, neighbour("scf")].map((scf) => {
    const { molecule, basis } = scf?.system ?? {};
    return [
      molecule?.charge,
      molecule?.multiplicity,
      basis?.cartesian,
      basis?.shells.map(({ atom, exponents }) => [atom, exponents]),
    ];
  });
  const fits = nearby?.casscf && isDeepStrictEqual(ours, theirs) && isDeepStrictEqual(nearby.space.active, active);
  return fits ? nearby.space.orbitals?.coefficients : undefined;
}

/** Carried orbitals can stay in a minimum that is no longer the lowest. */
function compareWithFreshStart(carried: Casscf, fresh: Casscf | undefined, { warn }: RunContext): void {
  if (!fresh) {
    const message =
      "CASSCF converged from the neighbouring point's orbitals but not from a fresh start, so it is not known whether " +
      "that would end lower. Raise max_iterations to find out.";
    return warn({ code: "casscf-not-compared", message });
  }
  const gap = averageEnergy(carried.casscf) - averageEnergy(fresh.casscf);
  if (gap > 1e-5) warn({ ...crossingWarning("a CASSCF", gap), code: "casscf-not-lowest" });
}

/** An average over part of a degenerate level splits that level, as the orbitals then favour the part. */
function warnOfSplitLevel({ start, active }: Selection, count: number, { warn }: RunContext): void {
  const energies = solveCasci(hamiltonianOf(start, active), { states: count + 2, tolerance: 1e-4 }).map(
    ({ energy }) => energy,
  );
  const whole = energies.findLastIndex((energy) => energy - energies[count - 1] < DEGENERATE_STATES) + 1;
  if (whole === count) return;
  warn({
    code: "casscf-level-split",
    message:
      `States ${count - 1} and ${count} are degenerate, and the average takes only the first of them. That breaks the ` +
      `symmetry, and gives the two different energies. Average over ${whole} states.`,
    at: { setting: "states" },
    fixes: [{ title: `Set states = ${whole}`, settings: { states: String(whole) } }],
  });
}

export function optimized(selection: Selection, settings: CasscfValues, context: RunContext): Casscf {
  const { start, active } = selection;
  const { states, stability, max_iterations: maxIterations } = settings;
  requireCasci(activeFilling(start, start.orbitals.symmetry, active), states, context, "CASSCF");
  if (states > 1) warnOfSplitLevel(selection, states, context);

  const named = namesOrbitals(context);
  const solve = (options: Pick<CasscfOptions, "guess" | "monitor">): Casscf =>
    casscf(start, partitionOf(start, active), { states, stability, maxIterations, named, ...options });
  const guess = neighbouringOrbitals(selection, context);
  const solution = solve({ guess, monitor: context });
  const solveAfresh = (): Casscf | undefined => attempt(() => solve({ monitor: SILENT }));
  if (guess) context.afterwards(() => compareWithFreshStart(solution, solveAfresh(), context));
  return solution;
}

/** `lostGroup` is the point group that the orbitals had before, if they have it no more. */
export function reviewCasscf(
  { stability, saddle }: CasscfSummary,
  lostGroup: string | undefined,
  context: RunContext,
): void {
  const { self, warn } = context;
  const fixes = ["follow", "off"].map((value) => ({
    title: `Set stability = ${value}`,
    settings: { stability: value },
  }));
  if (stability === "unstable") {
    const message =
      "CASSCF stopped at a saddle point: other orbitals, perhaps of other irreps, give a lower energy. " +
      "Set stability = follow to find them, or stability = off if these are the orbitals you mean.";
    warn({ code: "casscf-unstable", message, fixes });
  }
  if (saddle === undefined || self.writtenSettings.includes("stability")) return;
  if (lostGroup) {
    const message =
      `In ${lostGroup} symmetry CASSCF stops at a saddle point, ${saddle.toFixed(6)} Ha. It went on down to orbitals that break the symmetry, ` +
      "which suggests too small a space. Enlarge it, set stability = off to keep the symmetry, or stability = follow to accept this.";
    warn({ code: "casscf-symmetry-broken", message, fixes });
  } else if (namesOrbitals(context)) {
    const message =
      `The chosen orbitals lead to a saddle point at ${saddle.toFixed(6)} Ha, and CASSCF went on down to orbitals of another ` +
      "character. Set stability = off to keep to the chosen ones, or stability = follow to accept the new ones.";
    warn({ code: "casscf-left-selection", message, fixes });
  }
}
