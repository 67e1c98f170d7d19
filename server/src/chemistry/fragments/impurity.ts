// A fragment with its bath: the orbitals of the environment with which the mean field entangles it.
import { symmetricEigen } from "../../numerics/eigen";
import { at, combine, identity, type Matrix, matrixOf, range, selectColumns, submatrix } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import type { SpinCounts } from "../geometry/molecule";
import type { Hamiltonian } from "../hamiltonian";
import type { IntegralSource } from "../integrals/integral-source";
import { embeddedScf } from "./embedded-scf";
import { sourceOf } from "./observables";
import { type FragmentProblem, inActiveOrbitals, type Observable } from "./problem";

/** An orbital of the environment whose occupation is this close to 0 or 2 is not entangled. */
const UNENTANGLED = 1e-9;

/** The molecule in Löwdin's orthogonalised atomic orbitals, which belong each to one atom. */
export interface LocalBasis extends SpinCounts {
  readonly integrals: IntegralSource;
  /** S^(−½). */
  readonly orbitals: Matrix;
}

export interface Impurity {
  readonly label: string;
  /** The fragment's own orbitals, which come first; the bath follows. */
  readonly size: number;
  /** With the field and the energy of the environment's filled orbitals. */
  readonly hamiltonian: Hamiltonian;
  /** The one-electron integrals without that field. */
  readonly bare: Matrix;
  /** The mean field's density of one spin. */
  readonly density: Matrix;
}

/** In local orbitals: the fragment's, its bath's, and the filled rest. */
function schmidtOrbitals(
  density: Matrix,
  fragment: readonly number[],
  { alpha, beta }: SpinCounts,
): { orbitals: Matrix; embedded: number } {
  const outside = range(0, density.rows).filter((p) => !fragment.includes(p));
  const { values, vectors } =
    outside.length > 0 ? symmetricEigen(submatrix(density, outside, outside)) : { values: [], vectors: identity(0) };
  // So small an environment is all entangled unless symmetry forbids it. Keeping it then too keeps the energy continuous.
  const isAllBath = outside.length <= Math.min(fragment.length, beta, density.rows - alpha);
  const isBath = (k: number): boolean => isAllBath || (values[k] > UNENTANGLED && values[k] < 2 - UNENTANGLED);
  const bath = range(0, values.length).filter(isBath);
  const filled = range(0, values.length).filter((k) => !isBath(k) && values[k] > 1);
  const environment = selectColumns(vectors, [...bath, ...filled]);
  const places = new Map(outside.map((p, row) => [p, row]));
  const orbitals = matrixOf(density.rows, fragment.length + environment.columns, (p, k) => {
    if (k < fragment.length) return Number(p === fragment[k]);
    const row = places.get(p);
    return row === undefined ? 0 : at(environment, row, k - fragment.length);
  });
  return { orbitals, embedded: fragment.length + bath.length };
}

/** `density` is the mean field's, summed over spin, in local orbitals. */
export function buildImpurity(
  label: string,
  local: LocalBasis,
  density: Matrix,
  fragment: readonly number[],
): Impurity {
  const { orbitals, embedded } = schmidtOrbitals(density, fragment, local);
  const [active, core] = [range(0, embedded), range(embedded, orbitals.columns)];
  const coefficients = multiply(local.orbitals, orbitals);
  const spins = { alpha: local.alpha - core.length, beta: local.beta - core.length };
  return {
    label,
    size: fragment.length,
    hamiltonian: inActiveOrbitals(local.integrals, coefficients, { core, active, ...spins }),
    bare: project(local.integrals.core, selectColumns(coefficients, active)),
    density: combine([0.5, project(density, selectColumns(orbitals, active))]),
  };
}

/** The fragment's electron count. */
export function numberOperator({ size, bare }: Impurity): Observable {
  return { oneBody: matrixOf(bare.rows, bare.rows, (p, q) => Number(p === q && p < size)) };
}

/** γ_pq on the fragment, for q ≤ p, in the order of `pairIndex`. */
export function densityOperators({ size, bare }: Impurity): Observable[] {
  return range(0, size).flatMap((p) =>
    range(0, p + 1).map((q) => ({
      oneBody: matrixOf(bare.rows, bare.rows, (i, j) => (Number(i === p && j === q) + Number(i === q && j === p)) / 2),
    })),
  );
}

/** The fragment's share of the energy: each integral counts by the share of its indices that lie on the fragment. */
export function energyOperator({ size, bare, hamiltonian: { orbitals, oneBody, twoBody } }: Impurity): Observable {
  const share = (p: number, q: number): number => (Number(p < size) + Number(q < size)) / 2;
  const pairShares = range(0, orbitals).flatMap((p) => range(0, p + 1).map((q) => share(p, q)));
  return {
    // The environment's field is an interaction, of which the environment is counted for half.
    oneBody: matrixOf(orbitals, orbitals, (p, q) => (share(p, q) * (at(bare, p, q) + at(oneBody, p, q))) / 2),
    twoBody: matrixOf(
      twoBody.rows,
      twoBody.rows,
      (pq, rs) => ((pairShares[pq] + pairShares[rs]) / 2) * at(twoBody, pq, rs),
    ),
  };
}

/** The impurity under H − μ N, in its own Hartree-Fock orbitals. */
export function problemAt(
  impurity: Impurity,
  potential: number,
  goal: FragmentProblem["goal"],
  observables: readonly Observable[],
): FragmentProblem {
  const { label, hamiltonian, density } = impurity;
  const { alpha, beta, oneBody, twoBody, coreEnergy } = hamiltonian;
  const integrals = sourceOf(
    combine([1, oneBody], [-potential, numberOperator(impurity).oneBody]),
    twoBody,
    coreEnergy,
  );
  const unit = identity(hamiltonian.orbitals);
  const { orbitals } = embeddedScf({ label, integrals, overlap: unit, vectors: unit, alpha, beta }, density);
  return { label, integrals, orbitals, alpha, beta, frozen: 0, goal, observables };
}
