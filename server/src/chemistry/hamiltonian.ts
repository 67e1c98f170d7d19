import type { Matrix } from "../numerics/matrix";
import type { SpinCounts } from "./geometry/molecule";
import type { OrbitalSymmetry } from "./orbital-set";

/**
 * H = core + Σ h_pq E_pq + ½ Σ (pq|rs) (E_pq E_rs − δ_qr E_ps), in real orthonormal orbitals shared by both spins.
 * The reference determinant fills the first `alpha` and the first `beta` orbitals.
 */
export interface Hamiltonian extends SpinCounts {
  readonly orbitals: number;
  /** Nuclear repulsion and the energy of the frozen electrons. */
  readonly coreEnergy: number;
  readonly oneBody: Matrix;
  /** (pq|rs) in chemists' order, at row pairIndex(p, q) and column pairIndex(r, s). */
  readonly twoBody: Matrix;
  readonly symmetry: OrbitalSymmetry;
}

export function pairCount(orbitals: number): number {
  return (orbitals * (orbitals + 1)) / 2;
}

export function pairIndex(p: number, q: number): number {
  return p >= q ? pairCount(p) + q : pairCount(q) + p;
}

export function repulsionIntegral({ twoBody }: Hamiltonian, p: number, q: number, r: number, s: number): number {
  return twoBody.data[pairIndex(p, q) * twoBody.columns + pairIndex(r, s)];
}
