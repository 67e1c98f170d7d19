// The first-order solver: diagonalise the Fock matrix, fill the lowest orbitals, and extrapolate by DIIS.
import { Diis } from "../../numerics/diis";
import { at, combine, diagonal, flatten, type Matrix, matrixOf, norm, range, transpose } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import { type Determinant, type HartreeFock, type ScfState, spinAverage } from "./hartree-fock";
import type { Iterations } from "./iterations";
import { diagonalizeByIrrep, levelOrder, type Orbitals, pick } from "./spin-orbitals";

const HISTORY = 10;

/** DIIS has stalled when this many steps have not halved the gradient. */
const PATIENCE = 10;

/** Roothaan's operator: Fβ between closed and open shells, Fα between open and empty ones, and their mean elsewhere. */
function openShellOperator({ spins }: HartreeFock, { determinant, focks }: ScfState): Matrix {
  const { coefficients } = determinant[0];
  const [alpha, beta] = focks.map((fock) => project(fock, coefficients));
  const shell = (p: number): number => Number(p >= spins.beta) + Number(p >= spins.alpha);
  const operator = matrixOf(alpha.rows, alpha.rows, (p, q) => {
    if (Math.abs(shell(p) - shell(q)) !== 1) return (at(alpha, p, q) + at(beta, p, q)) / 2;
    return at(shell(p) + shell(q) === 1 ? beta : alpha, p, q);
  });
  return expand(operator, coefficients);
}

/** Above the closed shells, the singly occupied orbitals are those lowest for an alpha electron. */
function withOpenShells({ spins }: HartreeFock, orbitals: Orbitals, alphaFock: Matrix): Orbitals {
  const above = pick(orbitals, range(spins.beta, orbitals.irreps.length));
  const order = levelOrder(diagonal(project(alphaFock, above.coefficients)), above.irreps);
  return pick(orbitals, [...range(0, spins.beta), ...order.map((index) => spins.beta + index)]);
}

/** The determinant that fills the lowest orbitals of these Fock matrices, one for each channel. */
export function aufbau(problem: HartreeFock, focks: readonly Matrix[]): Determinant {
  const operators = problem.method === "uhf" ? focks : [spinAverage(focks)];
  return operators.map((operator) => diagonalizeByIrrep(operator, problem.space.symmetry.irreps));
}

/** F D − D F within each irrep. Its norm is √2 times that of the orbital gradient. */
function commutator(fock: Matrix, density: Matrix, irreps: readonly number[]): Matrix {
  const product = multiply(fock, density);
  const difference = combine([1, product], [-1, transpose(product)]);
  return matrixOf(fock.rows, fock.rows, (i, j) => (irreps[i] === irreps[j] ? at(difference, i, j) : 0));
}

export interface RoothaanResult {
  /** The solution if it converged, or else the lowest state met. */
  readonly state: ScfState;
  readonly converged: boolean;
}

export function iterateRoothaan(
  problem: HartreeFock,
  start: Determinant,
  levelShift: number,
  iterations: Iterations,
): RoothaanResult {
  const { irreps } = problem.space.symmetry;
  const diis = new Diis(HISTORY);
  let state = problem.evaluate(start);
  let lowest = state;
  for (let [best, waited] = [Infinity, 0]; waited < PATIENCE; waited++) {
    const operators = problem.method === "rohf" ? [openShellOperator(problem, state)] : state.focks;
    const densities = problem.method === "uhf" ? state.densities : [combine([2, spinAverage(state.densities)])];
    const error = flatten(operators.map((operator, set) => commutator(operator, densities[set], irreps)));
    const gradient = norm(error) / Math.SQRT2;
    if (state.energy < lowest.energy) lowest = state;
    if (iterations.record("DIIS", state.energy, gradient)) {
      // Every determinant bounds the energy from above, so a solution above one already met is not the ground state.
      return state.energy < lowest.energy + 1e-6 ? { state, converged: true } : { state: lowest, converged: false };
    }
    if (gradient < best / 2) [best, waited] = [gradient, 0];

    const extrapolated = diis.extrapolate(flatten(operators), error);
    const determinant = operators.map(({ rows, columns, data }, set) => {
      const operator = { rows, columns, data: extrapolated.subarray(set * data.length, (set + 1) * data.length) };
      const shift = problem.method === "uhf" ? levelShift : levelShift / 2;
      const orbitals = diagonalizeByIrrep(combine([1, operator], [-shift, densities[set]]), irreps);
      if (problem.method !== "rohf") return orbitals;
      return withOpenShells(problem, orbitals, combine([1, state.focks[0]], [-levelShift, state.densities[0]]));
    });
    state = problem.evaluate(determinant, state);
  }
  return { state: lowest, converged: false };
}
