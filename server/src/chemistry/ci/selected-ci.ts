// Selected CI in the manner of CIPSI (Huron, Malrieu and Rancurel, J. Chem. Phys. 58, 5745 (1973)): the list of
// determinants doubles by those that lower the energy most in second order. Each brings its spin partners.
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";
import type { Hamiltonian } from "../hamiltonian";
import { type ListSolution, solveInDeterminants } from "./determinant-list";
import { type Determinant, determinantIrrep } from "./determinant-space";
import { type Expansion, truncated } from "./expansion";
import { type Partition, perturb, type Perturbation, smallestPartition } from "./perturbation";
import { seeds } from "./seeds";
import { withSpinPartners } from "./spin";

export interface SelectionStep {
  readonly determinants: number;
  /** Total, and an upper bound. */
  readonly energy: number;
  /** Second order. */
  readonly correction: number;
}

export interface SelectedCi {
  readonly irrep: number;
  readonly expansion: Expansion;
  /** The last is the result. */
  readonly steps: readonly SelectionStep[];
}

export interface SelectionOptions {
  /** The most determinants. */
  readonly determinants: number;
  /** It stops early once the correction is smaller than this. */
  readonly precision: number;
  /** Only the state is wanted, so the correction may be rough. */
  readonly rough?: boolean;
  readonly monitor?: Monitor;
}

/** Below this size a list says little, and its state is dropped only for lying far too high. */
const TRIAL_DETERMINANTS = 400;

/** Enough to tell one state from another. */
const LEADING_TERMS = 200;

/** Terms H_ai c_i below this part of the correction are left out of it, which changes it by under a hundredth. */
const RELATIVE_CUT = 5e-5;
const ROUGH_CUT = 5e-4;

/** The search for one state. */
class Selection {
  readonly steps: SelectionStep[] = [];
  solution?: ListSolution;
  finished = false;
  private readonly partition: Partition = smallestPartition();
  private next: Determinant[];

  constructor(
    private readonly hamiltonian: Hamiltonian,
    public determinants: Determinant[],
    private readonly options: SelectionOptions,
  ) {
    this.next = determinants;
  }

  get expansion(): Expansion {
    return { determinants: this.determinants, coefficients: this.solution!.coefficients };
  }

  get estimate(): number {
    const { energy, correction } = this.steps.at(-1);
    return energy + correction;
  }

  /** Whether both have come to one state. */
  follows(other: Selection): boolean {
    const key = ({ alpha, beta }: Determinant): string => `${alpha} ${beta}`;
    const [ours, theirs] = [this, other].map(({ expansion }) => truncated(expansion, LEADING_TERMS));
    const known = new Map(theirs.determinants.map((determinant, k) => [key(determinant), theirs.coefficients[k]]));
    return (
      Math.abs(
        ours.determinants.reduce((sum, each, k) => sum + ours.coefficients[k] * (known.get(key(each)) ?? 0), 0),
      ) > 0.8
    );
  }

  advance(): void {
    const { hamiltonian, partition, options, next: determinants } = this;
    const guess = this.solution?.coefficients;
    const solution = solveInDeterminants(hamiltonian, determinants, { holdSpin: true, guess, tolerance: 1e-5 });
    const state = { ...solution, determinants };
    const size = Math.min(2 * determinants.length, options.determinants);
    const nearlyFull = determinants.length > 0.95 * options.determinants;
    const search = (expected: number): Perturbation =>
      perturb(hamiltonian, state, {
        cut: (options.rough ? ROUGH_CUT : RELATIVE_CUT) * Math.abs(expected),
        wanted: determinants.length,
        partition,
      });
    const expected = this.steps.at(-1)?.correction ?? -0.02 * (hamiltonian.alpha + hamiltonian.beta);
    const first = search(expected);
    const { correction, candidates } = first.correction > expected / 4 ? search(first.correction) : first;
    const added = withSpinPartners(candidates, size - determinants.length, options.determinants - determinants.length);
    this.finished = nearlyFull || added.length === 0 || -correction < options.precision;
    this.steps.push({ determinants: determinants.length, energy: solution.energy, correction });
    [this.determinants, this.solution, this.next] = [determinants, solution, [...determinants, ...added]];
  }
}

/** The lowest state of the Hamiltonian's multiplicity. Each rival is followed until it is clearly not the lowest. */
export function selectedCi(hamiltonian: Hamiltonian, options: SelectionOptions): SelectedCi {
  const { symmetry } = hamiltonian;
  const irrepOf = ({ determinants }: Selection): number => determinantIrrep(determinants[0], symmetry);
  let searches = seeds(hamiltonian, options.determinants).map((seed) => new Selection(hamiltonian, seed, options));
  for (let iteration = 1; ; iteration++) {
    for (const search of searches.filter(({ finished }) => !finished)) {
      search.advance();
      const { determinants, energy, correction } = search.steps.at(-1);
      const message = `Selected CI in ${symmetry.names[irrepOf(search)]}, ${counted(determinants, "determinant")}`;
      options.monitor?.log(`${message}: ${energy.toFixed(8)}, second order ${correction.toExponential(2)}`);
      options.monitor?.progress({ message, fraction: determinants / options.determinants });
    }
    // Of two searches for one state, the longer list goes on.
    const size = (search: Selection): number => search.determinants.length;
    searches = searches.filter(
      (search, k) => !searches.some((other, l) => (size(other) - size(search) || k - l) > 0 && search.follows(other)),
    );
    const best = searches.reduce((lowest, search) => (search.estimate < lowest.estimate - 1e-7 ? search : lowest));
    options.monitor?.progress({ message: "Selected CI", step: { iteration, energy: best.estimate } });
    searches = searches.filter((search) => {
      const { determinants, correction } = search.steps.at(-1);
      // The errors of two corrections largely cancel, the more so the more alike they are.
      const ofBest = best.steps.at(-1).correction;
      const doubt = 0.01 + 0.15 * Math.abs(ofBest) + 0.5 * Math.abs(correction - ofBest);
      return search.estimate < best.estimate + (determinants < TRIAL_DETERMINANTS ? 0.05 + 2 * doubt : doubt);
    });
    if (searches.every(({ finished }) => finished)) {
      return { irrep: irrepOf(best), expansion: best.expansion, steps: best.steps };
    }
  }
}
