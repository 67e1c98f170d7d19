import type { BasisSet } from "./basis/basis-set";
import type { Molecule, PointCharge } from "./geometry/molecule";

/** All that fixes the electronic Hamiltonian in atomic orbitals. */
export interface ElectronicSystem {
  readonly molecule: Molecule;
  readonly basis: BasisSet;
  readonly pointCharges: readonly PointCharge[];
  /** When present, every two-electron integral is density-fitted in it. */
  readonly fittingBasis?: BasisSet;
}
