// From first orbitals to a CASSCF minimum: past saddle points, and past states that the first orbitals misplace.
import { combine, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import { attempt } from "../../support/errors";
import type { Partition } from "../active-space/partition";
import { type CiState, followStates, solveCasci } from "../ci/casci";
import type { Hamiltonian } from "../hamiltonian";
import { noSymmetry } from "../orbital-set";
import { diagonalized, semicanonical } from "../orbitals/rotate";
import type { StartingPoint } from "../orbitals/starting-point";
import type { Stability } from "../scf/mean-field";
import { minimize, moved, type Steps, wayDown } from "./newton";
import { type CasscfPoint, type CasscfProblem, evaluate } from "./point";

export interface Solution {
  readonly problem: CasscfProblem;
  readonly point: CasscfPoint;
}

export interface Outcome extends Solution {
  readonly stability: Stability;
  /** The average energy of the first saddle point that it went down from. */
  readonly saddle?: number;
}

/** A gain smaller than this is the same solution again. */
const SAME_ENERGY = 1e-7;
const MOST_DESCENTS = 8;
/** Hartree. Orbitals made for some states can hold another this far above them, though in its own it would be lower. */
const RIVAL_GAP = 0.1;

export function isLower(candidate: Solution, { point }: Solution): boolean {
  return candidate.point.energy < point.energy - SAME_ENERGY;
}

/** An operator that is −2 on the core, −1 on the active orbitals and 0 on the rest. */
function partitionOperator(overlap: Matrix, coefficients: Matrix, { core, active }: Partition): Matrix {
  const projector = (block: readonly number[]): Matrix => {
    const dual = multiply(overlap, selectColumns(coefficients, block));
    return multiply(dual, dual, { transposeRight: true });
  };
  return combine([-2, projector(core)], [-1, projector(active)]);
}

export class Search {
  /** The places of the core, then of the active orbitals, then of the rest. */
  readonly order: number[];
  /** The partition of orbitals that stand in that order. */
  readonly window: Partition;

  constructor(
    private readonly start: StartingPoint,
    private readonly partition: Partition,
    private readonly states: number,
    private readonly steps: Steps,
  ) {
    const taken = [...partition.core, ...partition.active];
    this.order = [...taken, ...range(0, start.orbitals.energies.length).filter((p) => !taken.includes(p))];
    this.window = { core: range(0, partition.core.length), active: range(partition.core.length, taken.length) };
  }

  /** The same search, with steps that nobody sees. */
  quiet(): Search {
    return new Search(this.start, this.partition, this.states, { ...this.steps, onStep: () => {} });
  }

  /** Orthonormal orbitals that span the given core and active spaces, within irreps if those spaces allow it. */
  adapted(coefficients: Matrix, partition: Partition): StartingPoint {
    const { start, order } = this;
    const spanning = diagonalized(start, [order], partitionOperator(start.overlap, coefficients, partition));
    const { core, active } = this.partition;
    return semicanonical(spanning, [core, active, order.slice(core.length + active.length)]);
  }

  solve(first: StartingPoint, atSaddle: "warn" | "follow" | "off"): Outcome {
    let solution = this.minimizeFrom(first);
    if (atSaddle === "off") return { ...solution, stability: "unchecked" };
    if (atSaddle === "warn") return { ...solution, stability: this.descent(solution) ? "unstable" : "stable" };

    let saddle: number | undefined;
    for (let descents = 0; descents < MOST_DESCENTS; descents++) {
      solution = this.withBestStates(solution);
      const lower = this.descent(solution)?.();
      if (!lower || !isLower(lower, solution)) return { ...solution, stability: "stable", saddle };
      saddle ??= solution.point.energy;
      solution = lower;
    }
    return { ...solution, stability: this.descent(solution) ? "unstable" : "stable", saddle };
  }

  private minimizeFrom({ integrals, orbitals, alpha, beta }: StartingPoint): Solution {
    const [core, active] = [this.partition.core.length, this.partition.active.length];
    const symmetry = { ...orbitals.symmetry, irreps: this.order.map((p) => orbitals.symmetry.irreps[p]) };
    const problem = { integrals, core, active, alpha: alpha - core, beta: beta - core, symmetry };
    return this.settled(
      problem,
      evaluate(problem, selectColumns(orbitals.coefficients, this.order), this.lowestStates),
    );
  }

  /**
   * The steps keep each state in its irrep, so the orbitals favour the states that the first ones put lowest. This
   * optimises for the next state in place of the highest, for as long as that ends lower.
   */
  private withBestStates(solution: Solution): Solution {
    const { problem, point } = solution;
    if (problem.symmetry.names.length === 1) return solution;
    const states = solveCasci(point.hamiltonian, { states: this.states + 1, tolerance: 1e-3 });
    if (states.length <= this.states) return solution;
    const [highest, rival] = states.slice(-2);
    if (rival.space.irrep === highest.space.irrep || rival.energy - highest.energy > RIVAL_GAP) return solution;

    const exchanged = (hamiltonian: Hamiltonian): CiState[] => followStates(hamiltonian, states.toSpliced(-2, 1), 1e-5);
    const other = attempt(() => this.quiet().settled(problem, evaluate(problem, point.coefficients, exchanged)));
    return other && isLower(other, solution) ? this.withBestStates(this.settled(problem, other.point)) : solution;
  }

  /** A lower solution, if this one is a saddle point once the orbitals may leave their irreps. */
  private descent({ problem: symmetric, point: stationary }: Solution): (() => Solution) | undefined {
    const problem = { ...symmetric, symmetry: noSymmetry(this.order.length) };
    const hasIrreps = symmetric.symmetry.names.length > 1;
    const point = hasIrreps ? evaluate(problem, stationary.coefficients, this.lowestStates) : stationary;
    const direction = wayDown(problem, point);
    if (!direction) return undefined;
    return () => {
      const trials = [0.1, 0.5, -0.5].map((angle) => moved(problem, point, direction, angle));
      const lowest = trials.reduce((best, trial) => (trial.energy < best.energy - 1e-9 ? trial : best));
      const lower = this.settled(problem, lowest);
      const adapted = this.adapted(lower.point.coefficients, this.window);
      return adapted.orbitals.symmetry.names.length > 1 ? this.minimizeFrom(adapted) : lower;
    };
  }

  private readonly lowestStates = (hamiltonian: Hamiltonian): CiState[] =>
    solveCasci(hamiltonian, { states: this.states });

  /** The steps keep each state in its irrep. If another has come lower by the end, they go on with that one. */
  private settled(problem: CasscfProblem, first: CasscfPoint): Solution {
    const point = minimize(problem, first, this.steps);
    const states = this.lowestStates(point.hamiltonian);
    const average = states.reduce((sum, { energy }) => sum + energy, 0) / states.length;
    if (average > point.energy - SAME_ENERGY) return { problem, point };
    const overtaken = evaluate(problem, point.coefficients, () => states);
    return this.settled(problem, overtaken);
  }
}
