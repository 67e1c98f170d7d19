// The one-electron potential on the fragments that makes a determinant's density match the correlated ones there.
import { matrixFunction, symmetricEigen } from "../../numerics/eigen";
import { addScaled, at, combine, dot, type Matrix, matrixOf, range } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import { densityOf } from "../scf/spin-orbitals";

const MAX_STEPS = 50;
const SMALLEST_GAP = 1e-6;

/** A potential or a density on the fragments is a vector over these elements: each fragment's lower triangle in turn. */
export class FragmentBlocks {
  private readonly elements: readonly (readonly [number, number])[];
  /** An element off the diagonal stands for two, so vectors hold it times √2 and their norm is the matrix's. */
  readonly weights: readonly number[];

  constructor(
    fragments: readonly (readonly number[])[],
    private readonly fock: Matrix,
    private readonly occupied: number,
  ) {
    this.elements = fragments.flatMap((orbitals) =>
      orbitals.flatMap((p, k) => orbitals.slice(0, k + 1).map((q) => [p, q] as const)),
    );
    this.weights = this.elements.map(([p, q]) => (p === q ? 1 : Math.SQRT2));
  }

  /** Of the determinant of F + u, summed over spin. */
  density(potential: Float64Array): Matrix {
    return combine([2, densityOf(this.levels(potential).vectors, this.occupied)]);
  }

  /** The potential nearest to `start` that minimises the mismatch, by Levenberg-Marquardt. */
  fit(target: Float64Array, start: Float64Array): { potential: Float64Array; mismatch: number } {
    const residualAt = (potential: Float64Array): Float64Array => {
      const density = this.density(potential);
      return target.map((value, k) => this.weights[k] * at(density, ...this.elements[k]) - value);
    };
    let [potential, residual] = [start, residualAt(start)];
    let damping = 1e-4;
    for (let step = 0; step < MAX_STEPS && dot(residual, residual) > 1e-20 && damping < 1e4; step++) {
      const inverse = matrixFunction(this.response(potential), (value) => value / (value ** 2 + damping));
      const trial = potential.slice();
      addScaled(trial, 1, multiply(inverse, { rows: trial.length, columns: 1, data: residual }).data);
      const next = residualAt(trial);
      const gain = dot(residual, residual) - dot(next, next);
      if (gain > 0) [potential, residual] = [trial, next];
      if (gain >= 0 && gain < 1e-10 * dot(next, next)) break;
      damping = gain > 0 ? Math.max(damping / 10, 1e-10) : damping * 10;
    }
    return { potential, mismatch: Math.sqrt(dot(residual, residual)) };
  }

  private levels(potential: Float64Array): ReturnType<typeof symmetricEigen> {
    const operator = combine([1, this.fock]);
    for (const [k, [p, q]] of this.elements.entries()) {
      operator.data[q * operator.rows + p] = operator.data[p * operator.rows + q] += potential[k] / this.weights[k];
    }
    return symmetricEigen(operator);
  }

  /** −∂D_k/∂u_l = 4 Σ_ia ⟨i|k|a⟩⟨a|l|i⟩ / (ε_a − ε_i), by first-order perturbation theory. */
  private response(potential: Float64Array): Matrix {
    const { values, vectors } = this.levels(potential);
    const excitations = range(0, this.occupied).flatMap((i) => range(this.occupied, values.length).map((a) => [i, a]));
    const couplings = matrixOf(excitations.length, this.elements.length, (row, k) => {
      const [[i, a], [p, q]] = [excitations[row], this.elements[k]];
      const element = at(vectors, p, i) * at(vectors, q, a) + at(vectors, q, i) * at(vectors, p, a);
      return (this.weights[k] * element) / Math.sqrt(Math.max(values[a] - values[i], SMALLEST_GAP));
    });
    return multiply(couplings, couplings, { transposeLeft: true });
  }
}
