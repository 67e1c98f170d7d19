// The exact second derivatives of the CASSCF energy, with orbitals and CI vectors coupled (Siegbahn et al.,
// J. Chem. Phys. 74, 2384 (1981)), as a product with a vector: the angles, then the change of each state.
import {
  addScaled,
  at,
  combine,
  dot,
  type Matrix,
  range,
  selectColumns,
  submatrix,
  transpose,
} from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import { Arena } from "../../numerics/runtime/arena";
import { CiOperator } from "../ci/ci-operator";
import { type Densities, symmetrizedDensities } from "../ci/densities";
import type { DeterminantSpace } from "../ci/determinant-space";
import type { Hamiltonian } from "../hamiltonian";
import { meanFields } from "../orbitals/starting-point";
import {
  activeColumns,
  hamiltonianFrom,
  activeIndices,
  averaged,
  type CasscfPoint,
  type CasscfProblem,
  occupiedColumns,
  reshaped,
} from "./point";
import type { Rotations } from "./rotations";

/** Keeps the preconditioner from trusting a determinant whose energy is close to the state's. */
const CI_SHIFT = 0.05;

function symmetrized(matrix: Matrix): Matrix {
  return combine([1, matrix], [1, transpose(matrix)]);
}

/** Y_pt,qu = Σ_vw Γ_tuvw (pq|vw) + 2 Γ_tvuw (pv|qw): all that two active electrons add to the orbital Hessian. */
function pairCurvature(arena: Arena, problem: CasscfProblem, point: CasscfPoint): Matrix {
  const { coefficients, coulomb, densities } = point;
  const [n, size] = [problem.active, coefficients.columns];
  const active = selectColumns(coefficients, activeIndices(problem));
  const exchange = problem.integrals.transform(coefficients, active, coefficients, active).data;
  const forEachElement = (visit: (byPairs: number, byOrbitals: number) => void, outer: number): void => {
    for (let p = 0, byPairs = 0; p < outer; p++) {
      for (let q = 0; q < outer; q++) {
        for (let t = 0; t < n; t++) {
          for (let u = 0; u < n; u++) visit(byPairs++, ((p * n + t) * outer + q) * n + u);
        }
      }
    }
  };
  const regrouped = (source: Float64Array, outer: number): Matrix => {
    const data = new Float64Array(source.length);
    forEachElement((byPairs, byOrbitals) => (data[byPairs] = source[byOrbitals]), outer);
    return { rows: outer * outer, columns: n * n, data };
  };
  const direct = multiply(coulomb, densities.twoBody).data;
  const crossed = multiply(regrouped(exchange, size), regrouped(densities.twoBody.data, n), {
    transposeRight: true,
  }).data;
  const data = arena.float64(direct.length);
  forEachElement((byPairs, byOrbitals) => (data[byOrbitals] = direct[byPairs] + 2 * crossed[byPairs]), size);
  return { rows: size * n, columns: size * n, data };
}

/** Its vectors are from an Arena. */
export class CasscfHessian implements Disposable {
  readonly length: number;
  private readonly arena = new Arena();
  private readonly operators = new Map<DeterminantSpace, CiOperator>();
  private readonly curvature: Matrix;

  constructor(
    private readonly problem: CasscfProblem,
    private readonly point: CasscfPoint,
    private readonly rotations: Rotations,
  ) {
    this.length = point.states.reduce((sum, { space }) => sum + space.size, rotations.pairs.length);
    try {
      this.curvature = pairCurvature(this.arena, problem, point);
      for (const { space } of point.states) {
        if (!this.operators.has(space)) this.operators.set(space, this.operatorOf(space, point.hamiltonian));
      }
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
  }

  /** The part of a vector that belongs to each state. */
  statesOf(vector: Float64Array): Float64Array[] {
    let end = this.rotations.pairs.length;
    return this.point.states.map(({ space }) => vector.subarray(end, (end += space.size)));
  }

  /** Approximate. */
  fillDiagonal(target: Float64Array): void {
    const { core, active: n } = this.problem;
    const { fock, coreFock, generalizedFock, densities, states, hamiltonian } = this.point;
    const occupation = (p: number): number =>
      p < core ? 2 : p < core + n ? at(densities.oneBody, p - core, p - core) : 0;
    this.rotations.pairs.forEach(([p, q], k) => {
      const place = p * n + q - core;
      const gained =
        q < core
          ? 2 * at(fock, p, p) + occupation(p) * at(fock, q, q)
          : occupation(q) * at(coreFock, p, p) + at(this.curvature, place, place);
      target[k] = 2 * Math.abs(gained - at(generalizedFock, p, p) - at(generalizedFock, q, q));
    });
    for (const [k, part] of this.statesOf(target).entries()) {
      this.operators.get(states[k].space)!.diagonal(part);
      const value = states[k].energy - hamiltonian.coreEnergy;
      part.forEach((energy, index) => (part[index] = (2 / states.length) * (Math.abs(energy - value) + CI_SHIFT)));
    }
  }

  /** Keeps each state's change to its spin, and outside the averaged states, whose mixing changes nothing. */
  constrain(vector: Float64Array, work: Float64Array): void {
    const spare = this.statesOf(work);
    for (const [k, part] of this.statesOf(vector).entries()) {
      const { space } = this.point.states[k];
      this.operators.get(space)!.projectSpin(part, spare[k]);
      this.removeStates(space, part);
    }
  }

  apply(source: Float64Array, target: Float64Array): void {
    const { problem, rotations } = this;
    const { states, coefficients, densities, coreFock, fock, threeActive, generalizedFock } = this.point;
    const [size, active] = [coefficients.columns, activeIndices(problem)];
    const generator = rotations.generator(source);
    const ofActive = selectColumns(generator, active);
    const changes = this.statesOf(source);
    const transition = averaged(
      states.map(({ space, vector }, k) => symmetrizedDensities(space, changes[k], vector)),
      2 / states.length,
    );
    const [coreField, activeField] = this.fieldChanges(generator, transition);

    const turnedCoreFock = combine([1, multiply(coreFock, generator)], [1, coreField]);
    const fockChange = occupiedColumns(
      problem,
      combine([2, multiply(fock, generator)], [2, coreField], [2, activeField]),
      combine(
        [1, multiply(selectColumns(turnedCoreFock, active), densities.oneBody)],
        [1, reshaped(multiply(reshaped(ofActive, 1), this.curvature), size)],
        [1, activeColumns(problem, coreFock, threeActive, transition)],
      ),
    );
    // The second-order term of exp(K) acts on the gradient.
    const [after, before] = [multiply(generalizedFock, generator), multiply(generator, generalizedFock)];
    target.set(rotations.derivatives(combine([1, fockChange], [-0.5, after], [-0.5, before])));

    const halfTurned = combine([1, multiply(coreFock, generator)], [0.5, coreField]);
    this.applyToStates(changes, this.statesOf(target), symmetrized(submatrix(halfTurned, active, active)), ofActive);
  }

  /** The first-order changes in the mean fields of the core and of the active electrons. */
  private fieldChanges(generator: Matrix, transition: Densities): Matrix[] {
    const { core, integrals } = this.problem;
    const { coefficients, densities } = this.point;
    if (core === 0) return [0, 1].map(() => combine([0, generator]));
    const active = activeIndices(this.problem);
    const [coreOrbitals, activeOrbitals] = [range(0, core), active].map((block) => selectColumns(coefficients, block));
    const turned = (block: readonly number[]): Matrix => multiply(coefficients, selectColumns(generator, block));
    const ofCore = symmetrized(multiply(turned(range(0, core)), coreOrbitals, { transposeRight: true, factor: 2 }));
    const ofActive = combine(
      [1, symmetrized(expand(densities.oneBody, turned(active), activeOrbitals))],
      [1, expand(transition.oneBody, activeOrbitals)],
    );
    return meanFields(integrals, [ofCore, ofActive]).map((field) => project(field, coefficients));
  }

  /** 2w [(H − E) δc + δH c], where δH is the change of the active Hamiltonian as the orbitals turn. */
  private applyToStates(changes: Float64Array[], targets: Float64Array[], oneBody: Matrix, ofActive: Matrix): void {
    const { states, threeActive, hamiltonian } = this.point;
    const n = this.problem.active;
    const { data } = multiply(ofActive, threeActive, { transposeLeft: true });
    const firstTurned = (t: number, u: number, v: number, w: number): number => data[((t * n + u) * n + v) * n + w];
    const change = hamiltonianFrom(
      this.problem,
      0,
      oneBody,
      (t, u, v, w) =>
        firstTurned(t, u, v, w) + firstTurned(u, t, v, w) + firstTurned(v, w, t, u) + firstTurned(w, v, t, u),
    );
    for (const [k, { space, vector, energy }] of states.entries()) {
      using arena = new Arena();
      using changeOperator = this.operatorOf(space, change);
      const coupled = arena.float64(space.size);
      changeOperator.apply(arena.share(vector), coupled);
      const target = targets[k];
      this.operators.get(space)!.apply(changes[k], target);
      const value = energy - hamiltonian.coreEnergy;
      for (let i = 0; i < target.length; i++) {
        target[i] = (2 / states.length) * (target[i] - value * changes[k][i] + coupled[i]);
      }
      this.removeStates(space, target);
    }
  }

  private removeStates(space: DeterminantSpace, part: Float64Array): void {
    for (const { vector } of this.point.states.filter((state) => state.space === space)) {
      addScaled(part, -dot(vector, part), vector);
    }
  }

  private operatorOf(space: DeterminantSpace, hamiltonian: Hamiltonian): CiOperator {
    return new CiOperator(space, hamiltonian, { spinSymmetric: hamiltonian.alpha === hamiltonian.beta });
  }

  [Symbol.dispose](): void {
    for (const operator of this.operators.values()) operator[Symbol.dispose]();
    this.arena[Symbol.dispose]();
  }
}
