// Double factorisation: (pq|rs) = Σ_t g_t L^t_pq L^t_rs, and each L^t = Σ_k w_k u_k u_kᵀ
// (von Burg et al., Phys. Rev. Research 3, 033055 (2021)).
import { symmetricEigen } from "../../numerics/eigen";
import { at, matrixOf, range } from "../../numerics/matrix";
import { type Hamiltonian, pairIndex, repulsionIntegral } from "../hamiltonian";
import { eigenByIrrep } from "../orbitals/rotate";

export interface Factor {
  /** g_t, in hartree. */
  readonly eigenvalue: number;
  /** The w_k that are kept. */
  readonly rank: number;
  /** ¼ |g_t| (Σ_k |w_k|)². */
  readonly oneNorm: number;
}

export interface Factorization {
  readonly threshold: number;
  /** Largest first. Their number is the rank. */
  readonly factors: readonly Factor[];
  /** λ, which sets the cost of qubitised phase estimation: the one-body part, and that of each factor. */
  readonly oneNorm: number;
  readonly oneBodyNorm: number;
  /** The Frobenius norm of the factors that were dropped. */
  readonly truncation: number;
}

const absoluteSum = (values: readonly number[]): number => values.reduce((sum, value) => sum + Math.abs(value), 0);

/** Factors with |g_t|, and terms with |g_t w_k|, no larger than `threshold` are dropped. */
export function doubleFactorization(hamiltonian: Hamiltonian, threshold: number): Factorization {
  const { orbitals, oneBody, twoBody, symmetry } = hamiltonian;
  const pairs = range(0, orbitals).flatMap((p) => range(0, p + 1).map((q) => [p, q]));
  // An off-diagonal pair stands for pq and qp.
  const scales = pairs.map(([p, q]) => (p === q ? 1 : Math.SQRT2));
  const { values, vectors } = eigenByIrrep(
    matrixOf(pairs.length, pairs.length, (i, j) => scales[i] * scales[j] * at(twoBody, i, j)),
    pairs.map(([p, q]) => symmetry.irreps[p] ^ symmetry.irreps[q]),
  );
  const kept = range(0, values.length).filter((t) => Math.abs(values[t]) > threshold);
  const factors = kept.reverse().map((t) => {
    const leaf = matrixOf(orbitals, orbitals, (p, q) => at(vectors, pairIndex(p, q), t) / scales[pairIndex(p, q)]);
    const terms = symmetricEigen(leaf).values.filter((value) => Math.abs(values[t] * value) > threshold);
    return { eigenvalue: values[t], rank: terms.length, oneNorm: (Math.abs(values[t]) * absoluteSum(terms) ** 2) / 4 };
  });

  const shifted = matrixOf(orbitals, orbitals, (p, q) =>
    range(0, orbitals).reduce(
      (sum, r) => sum + repulsionIntegral(hamiltonian, p, q, r, r) - 0.5 * repulsionIntegral(hamiltonian, p, r, r, q),
      at(oneBody, p, q),
    ),
  );
  const oneBodyNorm = absoluteSum(symmetricEigen(shifted).values);
  return {
    threshold,
    factors,
    oneBodyNorm,
    oneNorm: factors.reduce((sum, factor) => sum + factor.oneNorm, oneBodyNorm),
    truncation: Math.hypot(...values.filter((value) => Math.abs(value) <= threshold)),
  };
}
