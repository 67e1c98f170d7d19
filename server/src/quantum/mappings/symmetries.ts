// A Z2 symmetry is a set of spin orbitals in which the number of electrons stays even, or stays odd.
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { range } from "../../numerics/matrix";
import { bit, hasBit, maskOf } from "../pauli/bits";

/** Integrals and coefficients below this, in hartree, are rounding errors. */
export const NEGLIGIBLE = 1e-10;

/** The α and the β spin orbitals. */
export function spinSymmetries(orbitals: number): bigint[] {
  return [maskOf(range(0, orbitals)), maskOf(range(orbitals, 2 * orbitals))];
}

/** For each spin orbital, the symmetries that hold it. An operator conserves them all if its labels' XOR is 0. */
export function symmetryLabels(symmetries: readonly bigint[], orbitals: number): bigint[] {
  return range(0, 2 * orbitals).map((spinOrbital) =>
    maskOf(range(0, symmetries.length).filter((index) => hasBit(symmetries[index], spinOrbital))),
  );
}

/**
 * Independent generators of every Z2 symmetry, read from the integrals, so that those of a file or of distant fragments
 * are found too. It starts with one for each spin orbital, and each integral that breaks some removes one.
 */
export function findSymmetries({ orbitals, oneBody, twoBody, symmetry: { irreps } }: Hamiltonian): bigint[] {
  let labels = range(0, 2 * orbitals).map(bit);
  const conserve = (broken: bigint): void => {
    if (broken === 0n) return;
    const removed = broken & -broken;
    labels = labels.map((label) => (label & removed ? label ^ broken : label));
  };
  const moved = (p: number, q: number, spin: number): bigint => labels[p + spin] ^ labels[q + spin];
  const pairs = range(0, orbitals).flatMap((p) => range(0, p + 1).map((q) => [p, q]));

  for (const [p, q] of pairs) {
    if (irreps[p] !== irreps[q] || Math.abs(oneBody.data[p * orbitals + q]) < NEGLIGIBLE) continue;
    conserve(moved(p, q, 0));
    conserve(moved(p, q, orbitals));
  }
  pairs.forEach(([p, q], row) => {
    for (let column = 0; column <= row; column++) {
      if (Math.abs(twoBody.data[row * twoBody.columns + column]) < NEGLIGIBLE) continue;
      const [r, s] = pairs[column];
      if ((irreps[p] ^ irreps[q]) !== (irreps[r] ^ irreps[s])) continue;
      conserve(moved(p, q, 0) ^ moved(r, s, 0));
      conserve(moved(p, q, 0) ^ moved(r, s, orbitals));
      conserve(moved(p, q, orbitals) ^ moved(r, s, orbitals));
    }
  });

  const all = range(0, 2 * orbitals);
  return all.map((index) => maskOf(all.filter((s) => hasBit(labels[s], index)))).filter((set) => set !== 0n);
}
