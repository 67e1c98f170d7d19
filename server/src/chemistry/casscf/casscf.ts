// CASSCF for the lowest state of a multiplicity, or for the average of several.
import { type Matrix, selectColumns } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { attempt } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import type { Partition } from "../active-space/partition";
import { mp2AmplitudeBytes } from "../correlation/size";
import { mp2NaturalOrbitals } from "../orbitals/mp2-natural";
import { naturalOrbitals, replaced, semicanonical } from "../orbitals/rotate";
import type { StartingPoint } from "../orbitals/starting-point";
import type { Stability } from "../scf/mean-field";
import { activeIndices, type CasscfPoint } from "./point";
import { isLower, type Outcome, Search, type Solution } from "./search";

export interface CasscfOptions {
  readonly states: number;
  readonly maxIterations: number;
  /** What to do about a saddle point. */
  readonly stability: "warn" | "follow" | "off";
  readonly monitor: Monitor;
  /** Orbitals to start from, with the same partition. They may be those of a nearby geometry. */
  readonly guess?: Matrix;
  /** The user named these orbitals, so no others are tried in their place. */
  readonly named?: boolean;
}

export interface CasscfSummary {
  /** Of the averaged states, lowest first. */
  readonly energies: readonly number[];
  /** The average energy at each step. */
  readonly history: readonly number[];
  readonly stability: Stability;
  /** The average energy of the first saddle point that it went down from. */
  readonly saddle?: number;
}

export interface Casscf {
  readonly casscf: CasscfSummary;
  /** Natural orbitals in the active places, and canonical ones in the others. */
  readonly start: StartingPoint;
}

/** A second start is not worth more memory than this. */
const MOST_MP2_BYTES = 3e8;

/** What CASSCF minimised. */
export function averageEnergy({ energies }: CasscfSummary): number {
  return energies.reduce((sum, energy) => sum + energy) / energies.length;
}

/** A saddle point has several ways down, and the steepest need not lead lowest. MP2 natural orbitals often know better. */
function fromMp2Orbitals(search: Search, start: StartingPoint): Outcome | undefined {
  if (mp2AmplitudeBytes({ ...start, orbitals: search.order.length }) > MOST_MP2_BYTES) return undefined;
  return attempt(() => {
    const natural = mp2NaturalOrbitals(start).orbitals.coefficients;
    return search.quiet().solve(search.adapted(natural, search.window), "follow");
  });
}

function finalOrbitals(
  start: StartingPoint,
  { core, active }: Partition,
  order: readonly number[],
  { problem, point }: Solution,
): StartingPoint {
  const { coefficients } = point;
  const fock = expand(point.fock, multiply(start.overlap, coefficients));
  const occupations = start.orbitals.occupations.map((_, p) => (core.includes(p) ? 2 : 0));
  const irreps = problem.symmetry.names.length > 1 ? problem.symmetry.irreps : undefined;
  const emptied = { ...start, orbitals: { ...start.orbitals, occupations }, fock: () => fock };
  const optimized = replaced(emptied, order, coefficients, irreps);
  const canonical = semicanonical(optimized, [core, order.slice(core.length + active.length)]);
  const density = expand(point.densities.oneBody, selectColumns(coefficients, activeIndices(problem)));
  return naturalOrbitals(canonical, [active], density);
}

export function casscf(start: StartingPoint, partition: Partition, options: CasscfOptions): Casscf {
  const { states, guess, monitor } = options;
  const history: number[] = [];
  const record = ({ energy }: CasscfPoint, remark: string): void => {
    const iteration = history.push(energy);
    const message = `CASSCF step ${iteration}, ${remark}`;
    monitor.progress({ message, step: { iteration, energy } });
    monitor.log(`${message}: ${energy.toFixed(10)}`);
  };
  const search = new Search(start, partition, states, {
    most: options.maxIterations,
    onStep: (point, gradient) => record(point, `gradient ${gradient.toExponential(1)}`),
  });

  let outcome = search.solve(guess ? search.adapted(guess, partition) : start, options.stability);
  const { saddle } = outcome;
  if (saddle !== undefined && !guess && !options.named) {
    monitor.progress({ message: "CASSCF again, from MP2 natural orbitals" });
    const second = fromMp2Orbitals(search, start);
    if (second && isLower(second, outcome)) {
      outcome = second;
      record(second.point, "the minimum from MP2 natural orbitals");
    }
  }

  const energies = outcome.point.states.map(({ energy }) => energy).sort((a, b) => a - b);
  return {
    start: finalOrbitals(start, partition, search.order, outcome),
    casscf: { energies, history, stability: outcome.stability, saddle },
  };
}
