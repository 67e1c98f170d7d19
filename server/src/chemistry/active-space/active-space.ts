import type { SpinCounts } from "../geometry/molecule";
import type { Hamiltonian } from "../hamiltonian";
import type { OrbitalSet } from "../orbital-set";

/** The most orbitals whose two-electron integrals are held whole (84 MB). MP2 and CCSD go further without them. */
export const MAX_HAMILTONIAN_ORBITALS = 80;

/** The spin counts are those of the active electrons. */
export interface ActiveSpace extends SpinCounts {
  /** Doubly occupied and frozen: indices into the orbitals, from 0. */
  readonly core: readonly number[];
  readonly active: readonly number[];
  /** The orbitals that the indices refer to, after any rotation by the selector. Absent for integrals from a file. */
  readonly orbitals?: OrbitalSet;
  readonly coreEnergy: number;
  /** Absent for a large space of a molecule. Read it through `activeHamiltonian`. */
  readonly hamiltonian?: Hamiltonian;
}
