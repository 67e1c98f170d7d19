import { CiOperator } from "../../../chemistry/ci/ci-operator";
import { determinantIrrep, type DeterminantSpace, determinantSpace } from "../../../chemistry/ci/determinant-space";
import type { Hamiltonian } from "../../../chemistry/hamiltonian";
import { noSymmetry } from "../../../chemistry/orbital-set";
import { addScaled, dot } from "../../../numerics/matrix";
import type { Differentiable } from "../../../numerics/optimizers/line-search";
import { Arena } from "../../../numerics/runtime/arena";
import type { Ansatz, Excitation } from "../../ansatz/ansatz";
import { changedBy } from "../../ansatz/excitations";
import type { Encoding } from "../../mappings/encoding";
import { spinSquaredOf, splitSpins } from "../../mappings/spin-orbitals";
import { ExcitationState } from "./excitation-state";
import { GateState } from "./gate-state";
import { ansatzKernels } from "./kernels";
import { PlaneTables } from "./plane-rotations";
import type { TrialState } from "./trial-state";

export interface QubitProblem {
  readonly hamiltonian: Hamiltonian;
  readonly encoding: Encoding;
}

/** What is added to the energy to steer an optimiser, in hartree. */
export interface Penalties {
  /** Times S² − S(S + 1), which is never negative because S_z = S. */
  readonly spin?: number;
  /** What leaves the electron count or the spin projection counts as this much above the lowest determinant. */
  readonly leakage?: number;
  /** Times the squared overlap with each state. */
  readonly overlap?: { readonly weight: number; readonly states: readonly Float64Array[] };
}

/** The irrep in which an ansatz stays, if it stays in one. */
export function irrepOf(ansatz: Ansatz, { orbitals, symmetry }: Hamiltonian): number | undefined {
  if (ansatz.kind === "gates") return symmetry.irreps.every((irrep) => irrep === 0) ? 0 : undefined;
  const irrep = (spinOrbitals: bigint): number => determinantIrrep(splitSpins(spinOrbitals, orbitals), symmetry);
  const [first, ...others] = ansatz.start.determinants.map(irrep);
  const breaks = ansatz.steps.some(
    (step) => step.kind === "turns" && step.turns.some(({ excitation }) => irrep(changedBy(excitation)) !== 0),
  );
  return breaks || others.some((other) => other !== first) ? undefined : first;
}

/** Holds the determinants of one irrep, or of all, and what acts on them. */
export class Simulator implements Disposable {
  readonly space: DeterminantSpace;
  /** The Hamiltonian's, without the core energy, less its lowest element. */
  private readonly gaps: Float64Array;
  private readonly lowestDiagonal: number;
  private readonly operator: CiOperator;
  private readonly tables: PlaneTables;
  private readonly arena = new Arena();

  constructor(
    readonly problem: QubitProblem,
    irrep: number | undefined,
  ) {
    const { hamiltonian, encoding } = problem;
    const filling = irrep === undefined ? { ...hamiltonian, symmetry: noSymmetry(hamiltonian.orbitals) } : hamiltonian;
    this.space = determinantSpace(filling, irrep ?? 0);
    this.operator = new CiOperator(this.space, hamiltonian);
    this.tables = new PlaneTables(this.space, encoding.order);
    const gaps = (this.gaps = this.arena.float64(this.space.size));
    this.operator.diagonal(gaps);
    this.lowestDiagonal = gaps.reduce((lowest, value) => Math.min(lowest, value));
    for (let index = 0; index < gaps.length; index++) gaps[index] -= this.lowestDiagonal;
  }

  trialState(ansatz: Ansatz): TrialState {
    if (ansatz.kind === "gates") return new GateState(ansatz, this.space, this.problem.encoding);
    return new ExcitationState(ansatz, this.space, this.tables);
  }

  /** The real part, and the imaginary part if there is one. */
  private parts(vector: Float64Array): Float64Array[] {
    const { size } = this.space;
    return vector.length > size ? [vector.subarray(0, size), vector.subarray(size)] : [vector];
  }

  /** (H − core energy) state. */
  private applyHamiltonian(state: Float64Array, target: Float64Array): void {
    this.parts(state).forEach((part, index) => this.operator.apply(part, this.parts(target)[index]));
  }

  private applySpinSquared(state: Float64Array, target: Float64Array): void {
    this.parts(state).forEach((part, index) => this.operator.applySpinSquared(part, this.parts(target)[index]));
  }

  timesI(complex: Float64Array): Float64Array {
    const { size } = this.space;
    return complex.map((_, index) => (index < size ? -complex[size + index] : complex[index - size]));
  }

  /** target += weight |other⟩⟨other|state⟩. */
  private addProjection(state: Float64Array, other: Float64Array, weight: number, target: Float64Array): void {
    for (const direction of other.length > this.space.size ? [other, this.timesI(other)] : [other]) {
      addScaled(target, weight * dot(direction, state), direction);
    }
  }

  /** |⟨other|state⟩|², for states that are both real or both complex. */
  squaredOverlap(state: Float64Array, other: Float64Array): number {
    return dot(other, state) ** 2 + (other.length > this.space.size ? dot(this.timesI(other), state) ** 2 : 0);
  }

  /** The energy with its penalties. `costate` becomes half its derivative by the state. */
  cost(state: Float64Array, costate: Float64Array, { spin = 0, leakage = 0, overlap }: Penalties): number {
    const { hamiltonian } = this.problem;
    const outside = this.lowestDiagonal + leakage;
    this.applyHamiltonian(state, costate);
    addScaled(costate, -outside - spin * spinSquaredOf(hamiltonian), state);
    if (spin > 0) {
      using arena = new Arena();
      const work = arena.float64(state.length);
      this.applySpinSquared(state, work);
      addScaled(costate, spin, work);
    }
    for (const other of overlap?.states ?? []) this.addProjection(state, other, overlap?.weight ?? 0, costate);
    return hamiltonian.coreEnergy + outside + dot(state, costate);
  }

  value(trial: TrialState, parameters: Float64Array, penalties: Penalties): number {
    using arena = new Arena();
    const state = trial.prepare(parameters);
    return this.cost(state, arena.float64(state.length), penalties);
  }

  objective(trial: TrialState, penalties: Penalties): Differentiable {
    return (parameters) => {
      using arena = new Arena();
      const state = trial.prepare(parameters);
      const costate = arena.float64(state.length);
      const value = this.cost(state, costate, penalties);
      return { value, gradient: trial.gradient(costate) };
    };
  }

  spinSquared(state: Float64Array): number {
    using arena = new Arena();
    const work = arena.float64(state.length);
    this.applySpinSquared(state, work);
    return dot(state, work);
  }

  /**
   * For each excitation put after a real state, the slope of the cost by its angle, and the curvature that the
   * Hamiltonian's diagonal gives, raised by `shift` hartree.
   */
  probe(
    excitations: readonly Excitation[],
    state: Float64Array,
    costate: Float64Array,
    shift: number,
  ): { slope: number; curvature: number }[] {
    using arena = new Arena();
    const planes = excitations.map((excitation) => this.tables.ofExcitation(excitation));
    const records = arena.copyInt32(planes.flatMap(({ alpha, beta }) => [alpha, beta, 0, 0]));
    const diagonal = arena.copyFloat64(this.gaps.map((gap) => gap + shift));
    const results = arena.float64(2 * planes.length);
    const tasks = Math.ceil(Math.min(16, planes.reduce((sum, { pairs }) => sum + pairs, 1) / 1e5));
    ansatzKernels.parallel("probeRotations", tasks, tasks, records, planes.length, state, costate, diagonal, results);
    return planes.map(({ sign }, index) => ({
      slope: 2 * sign * results[2 * index],
      curvature: 2 * results[2 * index + 1],
    }));
  }

  [Symbol.dispose](): void {
    for (const owned of [this.arena, this.tables, this.operator]) owned[Symbol.dispose]();
  }
}
