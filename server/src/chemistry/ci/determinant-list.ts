// The lowest energy within any list of determinants.
import { davidson } from "../../numerics/davidson";
import { symmetricEigen } from "../../numerics/eigen";
import { selectColumns } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import { Arena } from "../../numerics/runtime/arena";
import type { Hamiltonian } from "../hamiltonian";
import { MAX_ITERATIONS, requireConvergence } from "./convergence";
import type { Determinant } from "./determinant-space";
import { ListMatrix, packList } from "./list-operator";
import { projectOutHigherSpins } from "./spin";
import { occupiedOrbitals } from "./strings";

export interface ListOptions {
  /** Keep to the total spin that equals the projection. Every determinant must then come with its spin partners. */
  readonly holdSpin?: boolean;
  /** Coefficients of the first determinants to start from. */
  readonly guess?: Float64Array;
  /** The largest residual norm. */
  readonly tolerance?: number;
}

export interface ListSolution {
  /** Total. */
  readonly energy: number;
  /** Normalised, in the order of the list, with the largest positive. */
  readonly coefficients: Float64Array;
}

/** Up to this many determinants, the matrix is simply diagonalised. */
const DENSE_SIZE = 100;

/** The guess, or else the lowest determinants, with a random part that no symmetry can hide a root from. */
function startingVector(diagonal: Float64Array, guess?: Float64Array): Float64Array {
  const random = seededRandom(1);
  const lowest = diagonal.reduce((least, value) => Math.min(least, value));
  const vector = diagonal.map((value) => ((guess ? 0.01 : 1) * (random() - 0.3)) / (1 + 10 * (value - lowest)) ** 2);
  guess?.forEach((coefficient, index) => (vector[index] += coefficient));
  return vector;
}

function withLargestPositive(vector: Float64Array): Float64Array {
  const largest = vector.reduce((best, value) => (Math.abs(value) > Math.abs(best) + 1e-9 ? value : best));
  return vector.map((value) => Math.sign(largest) * value);
}

/** The determinants are distinct, and have the Hamiltonian's electron counts. */
export function solveInDeterminants(
  hamiltonian: Hamiltonian,
  determinants: readonly Determinant[],
  { holdSpin = false, guess, tolerance = 1e-7 }: ListOptions = {},
): ListSolution {
  using arena = new Arena();
  const list = packList(arena, hamiltonian, determinants);
  const matrix = new ListMatrix(arena, list, "hamiltonian");
  if (!holdSpin && determinants.length <= DENSE_SIZE) {
    const { values, vectors } = symmetricEigen(matrix.dense());
    const coefficients = withLargestPositive(selectColumns(vectors, [0]).data);
    return { energy: hamiltonian.coreEnergy + values[0], coefficients };
  }

  const spinMatrix = holdSpin ? new ListMatrix(arena, list, "spin") : undefined;
  const open = determinants.reduce((most, { alpha, beta }) => Math.max(most, occupiedOrbitals(alpha ^ beta).length), 0);
  const spins = { spin: (hamiltonian.alpha - hamiltonian.beta) / 2, highest: open / 2, step: 1 };
  const diagonal = matrix.diagonal();
  const { values, vectors } = requireConvergence(
    davidson(
      {
        diagonal,
        apply: (source, target) => matrix.apply(source, target),
        constrain:
          spinMatrix &&
          ((vector, work) =>
            projectOutHigherSpins(spins, vector, work, (shift, factor, source, target) =>
              spinMatrix.apply(source, target, shift, factor),
            )),
      },
      { roots: 1, guesses: [startingVector(diagonal, guess)], tolerance, maxIterations: MAX_ITERATIONS },
    ),
  );
  return { energy: hamiltonian.coreEnergy + values[0], coefficients: withLargestPositive(vectors[0]) };
}
