// Is a solution a minimum? The lowest eigenvalue of the orbital Hessian tells (Seeger and Pople, J. Chem. Phys. 66, 3045, 1977).
import { symmetricEigen } from "../../numerics/eigen";
import { addScaled, at, dot, matrixOf, norm, range } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import type { Monitor } from "../../support/monitor";
import type { Rotations } from "./rotations";

/** An eigenvalue above this is rounding noise on a flat direction, such as turning a π orbital about the axis. */
const UNSTABLE_BELOW = -2e-5;
const MOST_PRODUCTS = 60;

export interface Mode {
  readonly curvature: number;
  readonly irrep: number;
  /** Of norm 1. */
  readonly angles: Float64Array;
}

/** Davidson's method on one irrep, fed from outside so that one Fock build can serve every irrep at once. */
class ModeSearch {
  value = Infinity;
  vector: Float64Array;
  /** The vector to multiply next; absent once the search has ended. */
  trial?: Float64Array;
  private readonly basis: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  private readonly lowestDiagonal: number;

  constructor(private readonly diagonal: Float64Array) {
    this.lowestDiagonal = diagonal.reduce((lowest, value) => Math.min(lowest, value));
    // Random signs reach modes that a symmetry beyond the irreps would hide; low gaps get the weight.
    const random = seededRandom(1);
    this.vector = diagonal.map((value) => {
      const draw = 2 * random() - 1;
      return (draw + Math.sign(draw)) / (value - this.lowestDiagonal + 0.5) ** 2;
    });
    this.propose(this.vector.slice());
  }

  accept(trial: Float64Array, image: Float64Array): void {
    const { basis, images } = this;
    basis.push(trial);
    images.push(image);
    const small = matrixOf(basis.length, basis.length, (i, j) => dot(basis[Math.min(i, j)], images[Math.max(i, j)]));
    const { values, vectors } = symmetricEigen(small);
    const residual = new Float64Array(trial.length);
    this.value = values[0];
    this.vector = new Float64Array(trial.length);
    for (let k = 0; k < basis.length; k++) {
      addScaled(this.vector, at(vectors, k, 0), basis[k]);
      addScaled(residual, at(vectors, k, 0), images[k]);
    }
    addScaled(residual, -this.value, this.vector);

    this.trial = undefined;
    if (norm(residual) < Math.max(5e-4, 0.03 * Math.abs(this.value))) return;
    // A shift below the whole diagonal draws the search to the lowest root and not to the nearest.
    const shift = Math.min(this.value, this.lowestDiagonal - 0.1);
    this.propose(residual.map((value, i) => value / (this.diagonal[i] - shift)));
  }

  private propose(vector: Float64Array): void {
    const before = norm(vector);
    for (const earlier of [...this.basis, ...this.basis]) addScaled(vector, -dot(earlier, vector), earlier);
    const after = norm(vector);
    this.trial = after > 1e-8 * before ? vector.map((value) => value / after) : undefined;
  }
}

/** The direction in which the energy falls fastest, or nothing at a minimum. */
export function findInstability(rotations: Rotations, monitor: Monitor): Mode | undefined {
  const size = rotations.irreps.length;
  const blocks = [...new Set(rotations.irreps)].sort().map((irrep) => {
    const members = range(0, size).filter((index) => rotations.irreps[index] === irrep);
    const gather = (all: Float64Array): Float64Array => Float64Array.from(members, (index) => all[index]);
    const scatter = (own: Float64Array, all: Float64Array): void =>
      members.forEach((index, k) => (all[index] = own[k]));
    return { irrep, gather, scatter, search: new ModeSearch(gather(rotations.diagonal)) };
  });

  for (let step = 1; step <= MOST_PRODUCTS && blocks.some(({ search }) => search.trial); step++) {
    monitor.progress({ message: `Stability analysis, step ${step}` });
    const trials = new Float64Array(size);
    for (const { search, scatter } of blocks) if (search.trial) scatter(search.trial, trials);
    const images = rotations.hessianTimes(trials);
    for (const { search, gather } of blocks) if (search.trial) search.accept(search.trial, gather(images));
  }

  const curvature = Math.min(...blocks.map(({ search }) => search.value));
  if (blocks.length > 0) monitor.log(`Lowest eigenvalue of the orbital Hessian: ${curvature.toFixed(5)}`);
  if (!(curvature < UNSTABLE_BELOW)) return undefined;
  // Among modes that are about as steep, the first irrep wins: 0 if it can, which keeps the symmetry.
  const { irrep, search, scatter } = blocks.find((block) => block.search.value <= 0.98 * curvature)!;
  const angles = new Float64Array(size);
  scatter(search.vector, angles);
  return { curvature: search.value, irrep, angles };
}
