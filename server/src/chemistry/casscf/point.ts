// The CASSCF energy at one set of orbitals, with the CI vectors solved, and its gradient.
// Orbitals run core, active, virtual. Indices: i core; t, u, v, w active; p, q any.
import { at, combine, type Matrix, matrixOf, range, selectColumns, submatrix } from "../../numerics/matrix";
import { expand, multiply, project } from "../../numerics/multiply";
import type { CiState } from "../ci/casci";
import { type Densities, symmetrizedDensities } from "../ci/densities";
import type { IntegralSource } from "../integrals/integral-source";
import type { SpinCounts } from "../geometry/molecule";
import { type Hamiltonian, pairCount } from "../hamiltonian";
import { frozenCore } from "../integrals/orbital-hamiltonian";
import type { OrbitalSymmetry } from "../orbital-set";
import { meanFields } from "../orbitals/starting-point";

/** The spin counts are those of the active electrons. */
export interface CasscfProblem extends SpinCounts {
  readonly integrals: IntegralSource;
  /** How many orbitals are core, and how many active. */
  readonly core: number;
  readonly active: number;
  /** Of all orbitals. Only those of one irrep mix. */
  readonly symmetry: OrbitalSymmetry;
}

export interface CasscfPoint {
  readonly coefficients: Matrix;
  readonly hamiltonian: Hamiltonian;
  readonly states: readonly CiState[];
  /** Averaged over the states, as are the densities. */
  readonly energy: number;
  readonly densities: Densities;
  /** The Fock matrices of the core, and of all electrons, between the orbitals. */
  readonly coreFock: Matrix;
  readonly fock: Matrix;
  /** (pq|vw) at row pq and column vw. */
  readonly coulomb: Matrix;
  /** (pu|vw) at row p and column uvw. */
  readonly threeActive: Matrix;
  /** F, such that δE = 2 Σ F_pq K_pq when orbital q gains Σ_p K_pq of orbital p. */
  readonly generalizedFock: Matrix;
}

export function activeIndices({ core, active }: CasscfProblem): number[] {
  return range(core, core + active);
}

export function reshaped({ data }: Matrix, rows: number): Matrix {
  return { rows, columns: data.length / rows, data };
}

export function averaged(densities: readonly Densities[], weight = 1 / densities.length): Densities {
  const average = (part: keyof Densities): Matrix => combine(...densities.map((each) => [weight, each[part]] as const));
  return { oneBody: average("oneBody"), twoBody: average("twoBody") };
}

/** From a function of the integral's four indices. What symmetry forbids is exactly zero. */
export function hamiltonianFrom(
  problem: CasscfProblem,
  coreEnergy: number,
  oneBody: Matrix,
  repulsion: (t: number, u: number, v: number, w: number) => number,
): Hamiltonian {
  const { active, alpha, beta, symmetry } = problem;
  const irreps = activeIndices(problem).map((p) => symmetry.irreps[p]);
  const pairs = range(0, active).flatMap((t) => range(0, t + 1).map((u) => ({ t, u, irrep: irreps[t] ^ irreps[u] })));
  return {
    ...{ orbitals: active, alpha, beta, coreEnergy, symmetry: { ...symmetry, irreps } },
    oneBody: matrixOf(active, active, (t, u) => (irreps[t] === irreps[u] ? at(oneBody, t, u) : 0)),
    twoBody: matrixOf(pairCount(active), pairCount(active), (row, column) => {
      const [left, right] = [pairs[Math.max(row, column)], pairs[Math.min(row, column)]];
      return left.irrep === right.irrep ? repulsion(left.t, left.u, right.t, right.u) : 0;
    }),
  };
}

/** Σ_u f_pu γ_ut + Σ_uvw (pu|vw) Γ_tuvw, at row p and column t. */
export function activeColumns(
  problem: CasscfProblem,
  coreFock: Matrix,
  threeActive: Matrix,
  densities: Densities,
): Matrix {
  return combine(
    [1, multiply(selectColumns(coreFock, activeIndices(problem)), densities.oneBody)],
    [1, multiply(threeActive, reshaped(densities.twoBody, problem.active), { transposeRight: true })],
  );
}

/** A square matrix with the core columns of one matrix, then the columns of another, then zeros. */
export function occupiedColumns({ core, active }: CasscfProblem, ofCore: Matrix, ofActive: Matrix): Matrix {
  return matrixOf(ofCore.rows, ofCore.rows, (p, q) =>
    q < core ? at(ofCore, p, q) : q < core + active ? at(ofActive, p, q - core) : 0,
  );
}

export function evaluate(
  problem: CasscfProblem,
  coefficients: Matrix,
  solve: (hamiltonian: Hamiltonian) => CiState[],
): CasscfPoint {
  const { integrals, core, active: n } = problem;
  const size = coefficients.columns;
  const active = activeIndices(problem);
  const activeOrbitals = selectColumns(coefficients, active);
  const frozen = frozenCore(integrals, selectColumns(coefficients, range(0, core)));
  const coreFock = project(frozen.fock, coefficients);
  const coulomb = integrals.transform(coefficients, coefficients, activeOrbitals, activeOrbitals);
  const threeActive = matrixOf(size, n ** 3, (p, uvw) => coulomb.data[(p * size + core) * n * n + uvw]);
  const hamiltonian = hamiltonianFrom(problem, frozen.energy, submatrix(coreFock, active, active), (t, u, v, w) =>
    at(threeActive, core + t, (u * n + v) * n + w),
  );

  const states = solve(hamiltonian);
  const energy = states.reduce((sum, state) => sum + state.energy, 0) / states.length;
  const densities = averaged(states.map(({ space, vector }) => symmetrizedDensities(space, vector)));
  const [activeField] = meanFields(integrals, [expand(densities.oneBody, activeOrbitals)]);
  const fock = combine([1, coreFock], [1, project(activeField, coefficients)]);
  const generalizedFock = occupiedColumns(
    problem,
    combine([2, fock]),
    activeColumns(problem, coreFock, threeActive, densities),
  );
  return {
    coefficients,
    hamiltonian,
    states,
    energy,
    densities,
    coreFock,
    fock,
    coulomb,
    threeActive,
    generalizedFock,
  };
}
