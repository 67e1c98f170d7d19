import { combine, dot, type Matrix, matrixOf, selectColumns, zeros } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import type { SpinCounts } from "../geometry/molecule";
import { type Hamiltonian, pairCount, pairIndex } from "../hamiltonian";
import type { OrbitalSet } from "../orbital-set";
import type { IntegralSource } from "./integral-source";

export interface FrozenCore {
  /** Nuclear repulsion and the energy of the frozen electrons. */
  readonly energy: number;
  /** h + 2J − K of the frozen orbitals, between basis functions. */
  readonly fock: Matrix;
}

/** The field of doubly occupied orbitals, given as columns. */
export function frozenCore(integrals: IntegralSource, orbitals: Matrix): FrozenCore {
  if (orbitals.columns === 0) return { energy: integrals.nuclearEnergy, fock: integrals.core };
  const density = multiply(orbitals, orbitals, { transposeRight: true });
  const [{ coulomb, exchange }] = integrals.coulombExchange([density]);
  const fock = combine([1, integrals.core], [2, coulomb], [-1, exchange]);
  return {
    energy: integrals.nuclearEnergy + dot(density.data, integrals.core.data) + dot(density.data, fock.data),
    fock,
  };
}

/** The Hamiltonian of the active orbitals. Integrals that symmetry forbids are exactly zero. */
export function orbitalHamiltonian(
  integrals: IntegralSource,
  orbitals: Pick<OrbitalSet, "coefficients" | "symmetry">,
  core: readonly number[],
  active: readonly number[],
  { alpha, beta }: SpinCounts,
): Hamiltonian {
  const frozen = frozenCore(integrals, selectColumns(orbitals.coefficients, core));
  const columns = selectColumns(orbitals.coefficients, active);
  const irreps = active.map((index) => orbitals.symmetry.irreps[index]);
  const size = active.length;

  const fock = project(frozen.fock, columns).data;
  const oneBody = matrixOf(size, size, (p, q) =>
    irreps[p] === irreps[q] ? (fock[p * size + q] + fock[q * size + p]) / 2 : 0,
  );

  const square = integrals.transform(columns, columns, columns, columns).data;
  const twoBody = zeros(pairCount(size));
  for (let p = 0; p < size; p++) {
    for (let q = 0; q <= p; q++) {
      for (let r = 0; r <= p; r++) {
        for (let s = 0; s <= (r === p ? q : r); s++) {
          if ((irreps[p] ^ irreps[q] ^ irreps[r] ^ irreps[s]) !== 0) continue;
          const value = square[((p * size + q) * size + r) * size + s];
          twoBody.data[pairIndex(p, q) * twoBody.columns + pairIndex(r, s)] = value;
          twoBody.data[pairIndex(r, s) * twoBody.columns + pairIndex(p, q)] = value;
        }
      }
    }
  }
  return {
    orbitals: size,
    alpha,
    beta,
    coreEnergy: frozen.energy,
    oneBody,
    twoBody,
    symmetry: { ...orbitals.symmetry, irreps },
  };
}
