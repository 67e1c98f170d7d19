// CASSCF for the lowest state of a multiplicity, or for the average of several.
import { combine, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import type { Monitor } from "../../support/monitor";
import type { Partition } from "../active-space/partition";
import { type CiState, solveCasci } from "../ci/casci";
import type { Hamiltonian } from "../hamiltonian";
import { noSymmetry } from "../orbital-set";
import { diagonalized, naturalOrbitals, replaced, semicanonical } from "../orbitals/rotate";
import type { StartingPoint } from "../orbitals/starting-point";
import { minimize, moved, type Steps, wayDown } from "./newton";
import { activeIndices, type CasscfPoint, type CasscfProblem, evaluate } from "./point";

export interface CasscfOptions {
  readonly states: number;
  readonly maxIterations: number;
  /** What to do about a saddle point. */
  readonly stability: "warn" | "follow" | "off";
  readonly monitor: Monitor;
  /** Orbitals to start from, with the same partition. They may be those of a nearby geometry. */
  readonly guess?: Matrix;
}

export interface CasscfSummary {
  /** Of the averaged states, lowest first. */
  readonly energies: readonly number[];
  /** The average energy at each step. */
  readonly history: readonly number[];
  readonly stability: "stable" | "unstable" | "unchecked";
  /** The average energy of the first saddle point that it went down from. */
  readonly saddle?: number;
}

export interface Casscf {
  readonly casscf: CasscfSummary;
  /** Natural orbitals in the active places, and canonical ones in the others. */
  readonly start: StartingPoint;
}

interface Solution {
  readonly problem: CasscfProblem;
  readonly point: CasscfPoint;
}

/** A gain smaller than this is the same solution again. */
const SAME_ENERGY = 1e-7;
const MOST_DESCENTS = 8;

/** An operator that is −2 on the core, −1 on the active orbitals and 0 on the rest. */
function partitionOperator(overlap: Matrix, coefficients: Matrix, { core, active }: Partition): Matrix {
  const projector = (block: readonly number[]): Matrix => {
    const dual = multiply(overlap, selectColumns(coefficients, block));
    return multiply(dual, dual, { transposeRight: true });
  };
  return combine([-2, projector(core)], [-1, projector(active)]);
}

class Search {
  readonly history: number[] = [];
  /** The places of the core, then of the active orbitals, then of the rest. */
  readonly order: number[];
  private readonly steps: Steps;

  constructor(
    private readonly start: StartingPoint,
    private readonly partition: Partition,
    private readonly options: CasscfOptions,
  ) {
    const taken = [...partition.core, ...partition.active];
    this.order = [...taken, ...range(0, start.orbitals.energies.length).filter((p) => !taken.includes(p))];
    this.steps = {
      most: options.maxIterations,
      onStep: ({ energy }, gradient) => {
        const iteration = this.history.push(energy);
        const message = `CASSCF step ${iteration}, gradient ${gradient.toExponential(1)}`;
        options.monitor.progress({ message, step: { iteration, energy } });
        options.monitor.log(`${message}: ${energy.toFixed(10)}`);
      },
    };
  }

  /** Orthonormal orbitals that span the given core and active spaces, within irreps if those spaces allow it. */
  adapted(coefficients: Matrix, partition: Partition): StartingPoint {
    const { start, order } = this;
    const spanning = diagonalized(start, [order], partitionOperator(start.overlap, coefficients, partition));
    const { core, active } = this.partition;
    return semicanonical(spanning, [core, active, order.slice(core.length + active.length)]);
  }

  minimizeFrom({ integrals, orbitals, alpha, beta }: StartingPoint): Solution {
    const core = this.partition.core.length;
    const symmetry = { ...orbitals.symmetry, irreps: this.order.map((p) => orbitals.symmetry.irreps[p]) };
    const problem = {
      integrals,
      core,
      active: this.partition.active.length,
      alpha: alpha - core,
      beta: beta - core,
      symmetry,
    };
    return this.settled(problem, this.pointAt(problem, selectColumns(orbitals.coefficients, this.order)));
  }

  /** A lower solution, if this one is a saddle point once the orbitals may leave their irreps. */
  descent({ problem: symmetric, point: stationary }: Solution): (() => Solution) | undefined {
    const problem = { ...symmetric, symmetry: noSymmetry(this.order.length) };
    const point = symmetric.symmetry.names.length > 1 ? this.pointAt(problem, stationary.coefficients) : stationary;
    const direction = wayDown(problem, point);
    if (!direction) return undefined;
    return () => {
      const trials = [0.1, 0.5, -0.5].map((angle) => moved(problem, point, direction, angle));
      const lowest = trials.reduce((best, trial) => (trial.energy < best.energy - 1e-9 ? trial : best));
      const lower = this.settled(problem, lowest);
      const partition = { core: range(0, problem.core), active: activeIndices(problem) };
      const adapted = this.adapted(lower.point.coefficients, partition);
      return adapted.orbitals.symmetry.names.length > 1 ? this.minimizeFrom(adapted) : lower;
    };
  }

  private readonly lowestStates = (hamiltonian: Hamiltonian): CiState[] =>
    solveCasci(hamiltonian, { states: this.options.states });

  private pointAt(problem: CasscfProblem, coefficients: Matrix): CasscfPoint {
    return evaluate(problem, coefficients, this.lowestStates);
  }

  /** The steps keep each state in its irrep. If another has come lower by the end, they go on with that one. */
  private settled(problem: CasscfProblem, first: CasscfPoint): Solution {
    const point = minimize(problem, first, this.steps);
    const states = this.lowestStates(point.hamiltonian);
    const average = states.reduce((sum, { energy }) => sum + energy, 0) / states.length;
    if (average > point.energy - SAME_ENERGY) return { problem, point };
    return this.settled(
      problem,
      evaluate(problem, point.coefficients, () => states),
    );
  }
}

export function casscf(start: StartingPoint, partition: Partition, options: CasscfOptions): Casscf {
  const search = new Search(start, partition, options);
  let solution = search.minimizeFrom(options.guess ? search.adapted(options.guess, partition) : start);
  let stability: CasscfSummary["stability"] = "unchecked";
  let saddle: number | undefined;
  for (let descents = 0; options.stability !== "off"; descents++) {
    const descend = search.descent(solution);
    stability = descend ? "unstable" : "stable";
    if (!descend || options.stability === "warn" || descents === MOST_DESCENTS) break;
    const lower = descend();
    if (lower.point.energy > solution.point.energy - SAME_ENERGY) {
      stability = "stable";
      break;
    }
    saddle ??= solution.point.energy;
    solution = lower;
  }

  const { problem, point } = solution;
  const { core, active } = partition;
  const { coefficients } = point;
  const dual = multiply(start.overlap, coefficients);
  const fock = expand(point.fock, dual);
  const occupations = start.orbitals.occupations.map((_, p) => (core.includes(p) ? 2 : 0));
  const irreps = problem.symmetry.names.length > 1 ? problem.symmetry.irreps : undefined;
  const optimized = replaced(
    { ...start, orbitals: { ...start.orbitals, occupations }, fock: () => fock },
    search.order,
    coefficients,
    irreps,
  );
  const canonical = semicanonical(optimized, [core, search.order.slice(core.length + active.length)]);
  const density = expand(point.densities.oneBody, selectColumns(coefficients, activeIndices(problem)));
  return {
    start: naturalOrbitals(canonical, [active], density),
    casscf: {
      energies: point.states.map(({ energy }) => energy).sort((a, b) => a - b),
      history: search.history,
      stability,
      saddle,
    },
  };
}
