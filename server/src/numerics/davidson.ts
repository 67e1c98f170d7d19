// The lowest eigenpairs of a large symmetric matrix (Davidson, J. Comput. Phys. 17, 87 (1975)). A restart keeps the
// estimates of the last two steps, so a small subspace converges almost as a large one does.
import { symmetricEigen } from "./eigen";
import { divideByGaps, dotEach, mix } from "./long-vectors";
import { addScaled, at, dot, fromRows, matrixOf, norm, range } from "./matrix";
import { project } from "./multiply";
import { Arena } from "./runtime/arena";

/** Every vector that the solver hands to these functions is from an Arena. */
export interface EigenProblem {
  readonly diagonal: Float64Array;
  /** target = A source. The target holds old numbers. */
  readonly apply: (source: Float64Array, target: Float64Array) => void;
  /** Turns a residual into a correction, in place. Default: divides it by |diagonal − value|. */
  readonly precondition?: (residual: Float64Array, value: number) => void;
  /** Projects a vector, in place, onto the invariant subspace that is wanted. `work` may be overwritten. */
  readonly constrain?: (vector: Float64Array, work: Float64Array) => void;
}

export interface DavidsonOptions {
  readonly roots: number;
  /**
   * At least `roots` independent vectors; each is copied before the next is asked for. A root that a symmetry of
   * both A and its diagonal parts from every guess is never found, so give them a random part.
   */
  readonly guesses: Iterable<Float64Array>;
  /** The largest residual norm, or a rule that gives it from the root's value. */
  readonly tolerance: number | ((value: number) => number);
  readonly maxIterations?: number;
  /** The most basis vectors, at least three for each root. Memory is twice as many vectors, and one more. */
  readonly subspace?: number;
  readonly onIteration?: (iteration: number, values: readonly number[], residual: number) => void;
}

export interface Eigenpairs {
  /** When false, the values are only upper bounds. */
  readonly converged: boolean;
  /** Ascending. */
  readonly values: number[];
  /** Normalised, and outside the kernels' memory. */
  readonly vectors: Float64Array[];
  /** The largest residual norm. */
  readonly residual: number;
  readonly iterations: number;
}

const SMALLEST_GAP = 1e-3;

/** A correction with less of its norm outside the basis than this is rounding noise. */
const DEPENDENT = 1e-7;

/** An orthonormal basis, its images under A, and the matrix of A within it. */
class Subspace {
  readonly basis: Float64Array[] = [];
  readonly images: Float64Array[] = [];
  matrix: number[][] = [];
  private readonly spare: Float64Array[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly problem: EigenProblem,
  ) {}

  take(): Float64Array {
    return this.spare.pop() ?? this.arena.float64(this.problem.diagonal.length);
  }

  /** Adds what is new in `vector`, which is overwritten. False if nothing is. */
  extend(vector: Float64Array): boolean {
    const [added, image] = [this.take(), this.take()];
    // Removing most of a vector magnifies its rounding errors, so then the step is repeated.
    let kept = 0;
    for (let pass = 0, source = vector; kept < 0.1; pass++, source = added) {
      this.problem.constrain?.(source, image);
      const overlaps = dotEach([...this.basis, source], source);
      const length = Math.sqrt(overlaps.pop()!);
      if (length > 0) {
        mix([added], [[...overlaps.map((overlap) => -overlap / length), 1 / length]], [...this.basis, source]);
      }
      kept = length > 0 ? Math.sqrt(dotEach([added], added)[0]) : 0;
      if (!(kept > DEPENDENT) || pass > 2) {
        this.spare.push(added, image);
        return false;
      }
    }
    mix([added], [[1 / kept]], [added]);
    this.problem.apply(added, image);
    this.basis.push(added);
    this.images.push(image);
    const row = dotEach(this.basis, image);
    for (const [i, earlier] of this.matrix.entries()) earlier.push(row[i]);
    this.matrix.push(row);
    return true;
  }

  /** Shrinks the basis to the given orthonormal combinations of it. */
  collapse(combinations: readonly number[][]): void {
    for (const vectors of [this.basis, this.images]) {
      mix(vectors.slice(0, combinations.length), combinations, vectors);
      this.spare.push(...vectors.splice(combinations.length));
    }
    const columns = matrixOf(this.matrix.length, combinations.length, (i, j) => combinations[j][i]);
    const small = project(fromRows(this.matrix), columns);
    this.matrix = combinations.map((_, i) => combinations.map((_, j) => at(small, i, j)));
  }
}

/** Gram-Schmidt on short vectors, padded with zeros to one length. Dependent ones are dropped. */
function orthonormalized(vectors: readonly number[][], length: number): number[][] {
  const kept: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = new Float64Array(length);
    rest.set(vector);
    for (const earlier of [...kept, ...kept]) addScaled(rest, -dot(earlier, rest), earlier);
    const size = norm(rest);
    if (size > 1e-10) kept.push(rest.map((element) => element / size));
  }
  return kept.map((vector) => [...vector]);
}

export function davidson(problem: EigenProblem, options: DavidsonOptions): Eigenpairs {
  const { roots, tolerance, maxIterations = 300 } = options;
  const capacity = Math.max(3 * roots, options.subspace ?? 16 + 6 * roots);
  using arena = new Arena();
  const diagonal = arena.share(problem.diagonal);
  const precondition = problem.precondition ?? ((vector, value) => divideByGaps(vector, diagonal, value, SMALLEST_GAP));
  const subspace = new Subspace(arena, problem);
  const work = subspace.take();
  for (const guess of options.guesses) {
    work.set(guess);
    subspace.extend(work);
  }
  if (subspace.basis.length < roots) throw new Error(`The guesses span fewer than ${roots} directions.`);

  const padded = (weights: readonly number[]): number[] => subspace.basis.map((_, k) => weights[k] ?? 0);
  const fillResidual = (weights: readonly number[], value: number): number => {
    const all = padded(weights);
    mix([work], [[...all, ...all.map((weight) => -value * weight)]], [...subspace.images, ...subspace.basis]);
    return Math.sqrt(dotEach([work], work)[0]);
  };

  let previous: number[][] = [];
  for (let iterations = 1; ; iterations++) {
    const size = subspace.basis.length;
    const small = symmetricEigen(fromRows(subspace.matrix));
    const values = small.values.slice(0, roots);
    const estimate = (root: number): number[] => range(0, size).map((k) => at(small.vectors, k, root));
    let estimates = range(0, roots).map(estimate);
    if (size + roots > capacity) {
      // The next roots up are kept too where there is room: they are what slows the wanted ones.
      const extra = range(roots, Math.min(size, Math.floor(capacity / 2) - roots)).map(estimate);
      subspace.collapse(orthonormalized([...estimates, ...extra, ...previous], size));
      estimates = estimates.map((_, root) => range(0, roots).map((k) => Number(k === root)));
    }
    previous = estimates;

    let [converged, grown, residual] = [true, false, 0];
    for (const [root, value] of values.entries()) {
      const error = fillResidual(estimates[root], value);
      residual = Math.max(residual, error);
      if (error <= (typeof tolerance === "number" ? tolerance : tolerance(value))) continue;
      converged = false;
      if (iterations >= maxIterations) continue;
      precondition(work, value);
      // A perfect preconditioner gives back the estimate itself; the bare residual is always new.
      if (subspace.extend(work) || (fillResidual(estimates[root], value) > 0 && subspace.extend(work))) grown = true;
    }
    options.onIteration?.(iterations, values, residual);
    if (converged || !grown) {
      const vectors = estimates.map((weights) => {
        mix([work], [padded(weights)], subspace.basis);
        return work.slice();
      });
      return { converged, values, vectors, residual, iterations };
    }
  }
}
