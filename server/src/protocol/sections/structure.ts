export interface MoleculeSection {
  /** In Hill's order, without ghosts. */
  formula: string;
  charge: number;
  multiplicity: number;
  electrons: number;
  /** Schoenflies; `Coov` and `Dooh` for linear molecules, `Kh` for an atom. Absent for a crystal, or past 1,000 atoms. */
  point_group?: string;
  /** Between the bare nuclei, whatever core potentials the basis set brings. Absent for a crystal. */
  nuclear_repulsion?: number;
  /** A crystal's, in cubic angstrom. */
  cell_volume?: number;
}

export interface BasisSection {
  name: string;
  functions: number;
  cartesian: boolean;
}
