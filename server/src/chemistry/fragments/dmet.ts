// Density matrix embedding theory with an interacting bath (Knizia and Chan, J. Chem. Theory Comput. 2013, 9, 1428), as
// set out by Wouters, Jiménez-Hoyos, Sun and Chan, J. Chem. Theory Comput. 2016, 12, 2706.
import { Diis } from "../../numerics/diis";
import { matrixFunction } from "../../numerics/eigen";
import { largestMagnitude, type Matrix, matrixOf } from "../../numerics/matrix";
import { expand, multiply } from "../../numerics/multiply";
import { ComputeError, InputError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import { spinCounts } from "../geometry/molecule";
import { integralsOf } from "../integrals/system-integrals";
import type { MeanField } from "../scf/mean-field";
import { findChemicalPotential, type Root } from "./chemical-potential";
import { FragmentBlocks } from "./correlation-potential";
import { functionsOn } from "./functions";
import {
  buildImpurity,
  densityOperators,
  energyOperator,
  type Impurity,
  type LocalBasis,
  numberOperator,
  problemAt,
} from "./impurity";
import type { FragmentProblem, Observable, Solution, Solver } from "./problem";

/** On the change that a cycle makes in the mean field's density. */
const DENSITY_TOLERANCE = 1e-6;

export interface DmetOptions {
  /** Atoms, from 0. One group is a single impurity; several hold every atom. */
  readonly groups: readonly (readonly number[])[];
  readonly selfConsistent: boolean;
  readonly maxCycles: number;
  readonly memoryBytes: number;
}

export interface DmetPart<S> {
  /** Of the fragment and its bath. */
  readonly orbitals: number;
  readonly electrons: number;
  /** The electrons on the fragment itself. */
  readonly population: number;
  readonly solution: S;
}

export interface Dmet<S> {
  readonly energy: number;
  readonly error: number;
  /** Absent for a single impurity. */
  readonly chemicalPotential?: Root;
  /** For each self-consistent cycle, the norm by which the mean field's density misses the fragments'. */
  readonly mismatches: readonly number[];
  readonly parts: readonly DmetPart<S>[];
}

/** The mean field's operators in Löwdin's orbitals. */
function localize(
  { system, orbitals }: MeanField,
  memoryBytes: number,
): { local: LocalBasis; density: Matrix; fock: Matrix } {
  const { coefficients, occupations, energies } = orbitals;
  if (coefficients.columns < coefficients.rows) {
    const message =
      "DMET needs one orbital for each basis function, and this basis is nearly linearly dependent. Choose a less diffuse one.";
    throw new InputError({ code: "fragments-unsupported", message, at: { stage: "basis" } });
  }
  const integrals = integralsOf(system, memoryBytes);
  const canonical = multiply(matrixFunction(integrals.overlap, Math.sqrt), coefficients);
  const operator = (values: readonly number[]): Matrix =>
    expand(
      matrixOf(values.length, values.length, (p, q) => (p === q ? values[p] : 0)),
      canonical,
    );
  const local = {
    integrals,
    orbitals: matrixFunction(integrals.overlap, (value) => value ** -0.5),
    ...spinCounts(system.molecule),
  };
  return { local, density: operator(occupations), fock: operator(energies) };
}

class Embedding<S extends Solution> {
  private readonly impurities: Impurity[];
  /** At the chemical potential last tried. */
  populations: number[] = [];

  constructor(
    private readonly local: LocalBasis,
    fragments: readonly (readonly number[])[],
    density: Matrix,
    private readonly solver: Solver<S>,
    private readonly monitor: Monitor,
  ) {
    this.impurities = fragments.map((fragment, k) => buildImpurity(`Fragment ${k + 1}`, local, density, fragment));
  }

  async solveEach(
    potential: number,
    goal: FragmentProblem["goal"],
    observablesOf: (impurity: Impurity) => Observable[],
  ): Promise<S[]> {
    const solutions: S[] = [];
    for (const impurity of this.impurities) {
      this.monitor.progress({
        message: `${impurity.label}, μ = ${potential.toFixed(6)}`,
        fraction: solutions.length / this.impurities.length,
      });
      solutions.push(await this.solver(problemAt(impurity, potential, goal, observablesOf(impurity))));
    }
    return solutions;
  }

  async excessAt(potential: number): Promise<number> {
    const solutions = await this.solveEach(potential, "search", (impurity) => [numberOperator(impurity)]);
    this.populations = solutions.map(({ values }) => values[0]);
    return this.populations.reduce((sum, electrons) => sum + electrons) - this.local.alpha - this.local.beta;
  }

  async balance(start: number): Promise<Root> {
    return findChemicalPotential(async (potential) => {
      const excess = await this.excessAt(potential);
      this.monitor.log(`Chemical potential ${potential.toFixed(8)}: ${excess.toExponential(1)} electrons too many`);
      return excess;
    }, start);
  }

  partsOf(solutions: readonly S[]): DmetPart<S>[] {
    return this.impurities.map(({ hamiltonian: { orbitals, alpha, beta } }, k) => ({
      orbitals,
      electrons: alpha + beta,
      population: this.populations[k],
      solution: solutions[k],
    }));
  }
}

export async function solveDmet<S extends Solution>(
  meanField: MeanField,
  options: DmetOptions,
  solver: Solver<S>,
  monitor: Monitor,
): Promise<Dmet<S>> {
  const { local, fock, density: first } = localize(meanField, options.memoryBytes);
  const fragments = options.groups.map((atoms) => functionsOn(meanField.system.basis, atoms));
  let embedding = new Embedding(local, fragments, first, solver, monitor);
  if (fragments.length === 1) {
    await embedding.excessAt(0);
    const solutions = await embedding.solveEach(0, "energy", () => []);
    return {
      energy: solutions[0].values[0],
      error: solutions[0].error ?? 0,
      mismatches: [],
      parts: embedding.partsOf(solutions),
    };
  }

  let root = await embedding.balance(0);
  const mismatches: number[] = [];
  const blocks = new FragmentBlocks(fragments, fock, local.alpha);
  const diis = new Diis(6);
  let [potential, density]: [Float64Array, Matrix] = [new Float64Array(blocks.weights.length), first];
  while (options.selfConsistent) {
    const elements = (await embedding.solveEach(root.potential, "search", densityOperators)).flatMap(
      ({ values }) => values,
    );
    const fitted = blocks.fit(
      Float64Array.from(elements, (value, k) => value * blocks.weights[k]),
      potential,
    );
    const change = blocks.density(fitted.potential).data.map((value, index) => value - density.data[index]);
    mismatches.push(fitted.mismatch);
    monitor.log(
      `Cycle ${mismatches.length}: density change ${largestMagnitude(change).toExponential(1)}, mismatch ${fitted.mismatch.toExponential(1)}`,
    );
    if (largestMagnitude(change) < DENSITY_TOLERANCE) break;
    if (mismatches.length === options.maxCycles) {
      throw new ComputeError({
        code: "fragments-not-converged",
        message: `Self-consistent DMET still changed the density by ${largestMagnitude(change).toExponential(1)} after ${options.maxCycles} cycles. Raise max_iterations, or use one shot.`,
        fixes: [{ title: "Use one-shot DMET", settings: { self_consistent: null } }],
      });
    }
    potential = diis.extrapolate(fitted.potential, change);
    density = blocks.density(potential);
    embedding = new Embedding(local, fragments, density, solver, monitor);
    root = await embedding.balance(root.potential);
  }

  const solutions = await embedding.solveEach(root.potential, "observable", (impurity) => [energyOperator(impurity)]);
  return {
    energy: solutions.reduce((sum, { values }) => sum + values[0], local.integrals.nuclearEnergy),
    error: Math.hypot(...solutions.map(({ error = 0 }) => error)),
    chemicalPotential: root,
    mismatches,
    parts: embedding.partsOf(solutions),
  };
}
