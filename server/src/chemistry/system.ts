import type { Matrix } from "../numerics/matrix";
import type { BasisSet } from "./basis/basis-set";
import type { Molecule, PointCharge } from "./geometry/molecule";

/** All that fixes the electronic Hamiltonian in atomic orbitals. */
export interface ElectronicSystem {
  readonly molecule: Molecule;
  readonly basis: BasisSet;
  readonly pointCharges: readonly PointCharge[];
  /** When present, every two-electron integral is density-fitted in it. */
  readonly fittingBasis?: BasisSet;
  /** Core potentials, a solvent's frozen field and an embedding potential: an operator on each electron, and a constant. */
  readonly fixedPotential?: { readonly matrix: Matrix; readonly energy: number };
  /** With embedding, the molecule's charge leaves out the environment's electrons, whose density this is. */
  readonly embedding?: { readonly atoms: readonly number[]; readonly density: Matrix };
}
