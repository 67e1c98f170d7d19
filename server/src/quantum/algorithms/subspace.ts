// Quantum subspace expansion (McClean, Kimchi-Schwartz, Carter and de Jong, Phys. Rev. A 95, 042308, 2017): the
// Hamiltonian is diagonalised among excitations of one state. They are spin-free, so they keep its multiplicity.
import type { DeterminantSpace } from "../../chemistry/ci/determinant-space";
import { replacementsOf } from "../../chemistry/ci/replacements";
import { IRREPS, type StringSet } from "../../chemistry/ci/strings";
import { pairIndex } from "../../chemistry/hamiltonian";
import { symmetricEigen } from "../../numerics/eigen";
import { at, dot, type Matrix, matrixOf, range, selectColumns } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { Arena } from "../../numerics/runtime/arena";
import { type ElectronCounts, spinSquaredOf } from "../mappings/spin-orbitals";
import type { Simulator } from "./simulation/simulator";

/** E_pq, which moves an electron of either spin from q to p. */
type Hop = readonly [p: number, q: number];

export interface SubspaceState {
  readonly energy: number;
  readonly spinSquared: number;
  readonly vector: Float64Array;
}

/** Directions of less weight than this repeat others. */
const LEAST_WEIGHT = 1e-9;

/** Up to here, all doubles make fewer than 700 operators. */
const GENERAL_DOUBLES_ORBITALS = 6;

/** In hartree. It keeps apart the other spins that a contaminated state brings in. */
const SPIN_PENALTY = 1;

function promotions({ orbitals, alpha, beta }: ElectronCounts): Hop[] {
  return range(0, alpha).flatMap((i) => range(beta, orbitals).flatMap((a): Hop[] => (a === i ? [] : [[a, i]])));
}

/** The identity, every single, and the doubles: all in a small space, or else those from occupied to empty orbitals. */
export function singlesAndDoubles(counts: ElectronCounts): Hop[][] {
  const orbitals = range(0, counts.orbitals);
  const singles = orbitals.flatMap((p) => orbitals.map((q): Hop => [p, q]));
  const factors = counts.orbitals <= GENERAL_DOUBLES_ORBITALS ? singles : promotions(counts);
  return [
    [],
    ...singles.map((hop) => [hop]),
    ...factors.flatMap((first, index) => factors.slice(index).map((second) => [first, second])),
  ];
}

/** The identity, and the moves of one electron or of a pair from occupied to empty orbitals. */
export function singlesAndPairs(counts: ElectronCounts): Hop[][] {
  return [[], ...promotions(counts).flatMap((hop) => [[hop], [hop, hop]])];
}

/** In a space without symmetry, where a vector is a matrix of alpha strings by beta strings. */
function applyHop(space: DeterminantSpace, vector: Float64Array, [p, q]: Hop): Float64Array {
  const result = new Float64Array(vector.length);
  const add = (strings: StringSet, stride: number, others: number, otherStride: number): void => {
    const { moveStarts, moves } = replacementsOf(strings);
    const channel = 2 * IRREPS * pairIndex(p, q) + Number(p < q);
    for (let part = 0; part < vector.length; part += space.size) {
      for (let move = 3 * moveStarts[channel]; move < 3 * moveStarts[channel + 1]; move += 3) {
        const [target, source, sign] = [part + moves[move] * stride, part + moves[move + 1] * stride, moves[move + 2]];
        for (let other = 0; other < others * otherStride; other += otherStride) {
          result[target + other] += sign * vector[source + other];
        }
      }
    }
  };
  const [rows, columns] = [space.alpha.masks.length, space.beta.masks.length];
  add(space.alpha, columns, columns, 1);
  add(space.beta, 1, rows, columns);
  return result;
}

/** Columns that combine the basis into orthonormal vectors. */
function orthonormalizer(overlap: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(overlap);
  const kept = range(0, values.length).filter((index) => values[index] > LEAST_WEIGHT);
  return matrixOf(
    overlap.rows,
    kept.length,
    (row, column) => at(vectors, row, kept[column]) / Math.sqrt(values[kept[column]]),
  );
}

/** The lowest states of the right spin, at most `count` of them. The simulator holds all irreps. */
export function expandSubspace(
  simulator: Simulator,
  state: Float64Array,
  operators: readonly Hop[][],
  count: number,
): SubspaceState[] {
  const { space, problem } = simulator;
  // Real combinations of ψ and iψ stand in for complex ones, and give each state twice.
  const seeds = state.length === space.size ? [state] : [state, simulator.timesI(state)];
  using arena = new Arena();
  const rows = operators.length * seeds.length;
  const [basis, images] = [0, 1].map(() => ({ rows, columns: state.length, data: arena.float64(rows * state.length) }));
  const rowOf = ({ data }: Matrix, row: number): Float64Array =>
    data.subarray(row * state.length, (row + 1) * state.length);
  for (let row = 0; row < rows; row++) {
    const hops = operators[row % operators.length];
    rowOf(basis, row).set(
      hops.reduce((vector, hop) => applyHop(space, vector, hop), seeds[Math.floor(row / operators.length)]),
    );
    simulator.cost(rowOf(basis, row), rowOf(images, row), { spin: SPIN_PENALTY });
  }

  const directions = orthonormalizer(multiply(basis, basis, { transposeRight: true }));
  const { values, vectors } = symmetricEigen(project(multiply(basis, images, { transposeRight: true }), directions));
  const found: SubspaceState[] = [];
  const [vector, work] = [arena.float64(state.length), arena.float64(state.length)];
  for (let root = 0; root < values.length && found.length < count; root += seeds.length) {
    vector.set(multiply(multiply(directions, selectColumns(vectors, [root])), basis, { transposeLeft: true }).data);
    const length = Math.sqrt(dot(vector, vector));
    vector.set(vector.map((value) => value / length));
    const spinSquared = simulator.spinSquared(vector);
    if (spinSquared - spinSquaredOf(problem.hamiltonian) > 1) continue;
    found.push({ energy: simulator.cost(vector, work, {}), spinSquared, vector: vector.slice() });
  }
  return found.sort((a, b) => a.energy - b.energy);
}
