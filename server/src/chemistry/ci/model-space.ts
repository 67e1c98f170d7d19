// The Hamiltonian solved exactly among the lowest determinants: Davidson's starting vectors, and a better
// preconditioner than the diagonal where that matters most.
import { symmetricEigen } from "../../numerics/eigen";
import { divideByGaps } from "../../numerics/long-vectors";
import { addScaled, combine, diagonal as diagonalOf, dot, norm, range, transpose } from "../../numerics/matrix";
import { project } from "../../numerics/multiply";
import { seededRandom } from "../../numerics/random";
import { Arena } from "../../numerics/runtime/arena";
import type { Hamiltonian } from "../hamiltonian";
import { type Determinant, determinantAt, determinantIndex, type DeterminantSpace } from "./determinant-space";
import { ListMatrix, packList } from "./list-operator";
import { highestScoring } from "./ranking";
import { withSpinPartners } from "./spin";

/** Determinants of a starting vector that get a random part. */
const NOISY_DETERMINANTS = 2000;
export const LARGEST_MODEL = 1000;

/** Further roots of the model that are mixed into each starting vector. */
const RIVALS = 8;
const SMALLEST_GAP = 0.01;

export interface Root {
  /** Without the core energy. */
  readonly value: number;
  readonly vector: Float64Array;
}

/** All roots of the Hamiltonian's spin, lowest first, among a few determinants that come with their spin partners. */
export function modelRoots(hamiltonian: Hamiltonian, determinants: readonly Determinant[]): Root[] {
  if (determinants.length === 0) return [];
  using arena = new Arena();
  const list = packList(arena, hamiltonian, determinants);
  const spinMatrix = new ListMatrix(arena, list, "spin").dense();
  // S² commutes with H here. The shift by an arbitrary multiple of it parts degenerate states of different spin.
  const shift = 0.137;
  const shifted = combine([1, new ListMatrix(arena, list, "hamiltonian").dense()], [shift, spinMatrix]);
  const { values, vectors } = symmetricEigen(shifted);
  const spin = (hamiltonian.alpha - hamiltonian.beta) / 2;
  const spinSquared = diagonalOf(project(spinMatrix, vectors));
  const { data, rows } = transpose(vectors);
  return range(0, rows)
    .filter((k) => spinSquared[k] < spin * (spin + 1) + 1)
    .map((k) => ({ value: values[k] - shift * spinSquared[k], vector: data.subarray(k * rows, (k + 1) * rows) }));
}

export class ModelSpace {
  private readonly lowest: number[];
  private readonly indices: number[];
  private readonly roots: Root[];

  constructor(
    hamiltonian: Hamiltonian,
    private readonly space: DeterminantSpace,
    private readonly diagonal: Float64Array,
    states: number,
  ) {
    this.lowest = highestScoring(space.size, NOISY_DETERMINANTS, (index) => -diagonal[index]);
    const wanted = Math.min(400, Math.max(60, Math.ceil(Math.sqrt(space.size) / 2))) + 10 * states;
    const candidates = this.lowest.slice(0, wanted).map((index) => determinantAt(space, index));
    const determinants = withSpinPartners(candidates, wanted, LARGEST_MODEL);
    this.indices = determinants.map((determinant) => determinantIndex(space, determinant));
    this.roots = modelRoots(hamiltonian, determinants);
  }

  /**
   * The true order of the states may differ from the model's, and a symmetry beyond the point group's (Σ and Δ
   * share an irrep of D2h) would keep the search from ever crossing over. So each vector has a part in its rivals.
   */
  *guesses(count: number): Generator<Float64Array> {
    const { indices, roots, lowest, diagonal } = this;
    const random = seededRandom(1);
    const signed = (): number => (random() < 0.5 ? -1 : 1) * (0.5 + random());
    const guess = new Float64Array(this.space.size);
    const inexact = indices.length < this.space.size;
    for (let k = 0; k < count; k++) {
      const noise = Float64Array.from(lowest, (index) => signed() / (0.5 + diagonal[index] - diagonal[lowest[0]]));
      const noiseWeight = inexact ? 0.02 / norm(noise) : 0;
      guess.fill(0);
      lowest.forEach((index, i) => (guess[index] = noiseWeight * noise[i]));
      if (k < roots.length) {
        const mixed = roots[k].vector.slice();
        for (const rival of inexact ? roots.slice(count, count + RIVALS) : []) {
          addScaled(mixed, (0.1 * signed()) / (1 + 10 * (rival.value - roots[count - 1].value)), rival.vector);
        }
        indices.forEach((index, i) => (guess[index] += mixed[i]));
      }
      yield guess;
    }
  }

  /** residual ← |H − value|⁻¹ residual: exact within the model, diagonal outside it. */
  precondition(residual: Float64Array, value: number): void {
    const inside = Float64Array.from(this.indices, (index) => residual[index]);
    const solved = new Float64Array(inside.length);
    for (const root of this.roots) {
      addScaled(solved, dot(root.vector, inside) / Math.max(SMALLEST_GAP, Math.abs(root.value - value)), root.vector);
    }
    divideByGaps(residual, this.diagonal, value, SMALLEST_GAP);
    this.indices.forEach((index, i) => (residual[index] = solved[i]));
  }
}
