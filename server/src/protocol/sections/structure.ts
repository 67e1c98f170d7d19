export interface MoleculeSection {
  /** In Hill's order, without ghosts. */
  formula: string;
  charge: number;
  multiplicity: number;
  electrons: number;
  /** Schoenflies; `Coov` and `Dooh` for linear molecules, `Kh` for an atom. */
  point_group: string;
  nuclear_repulsion: number;
}

export interface BasisSection {
  name: string;
  functions: number;
  cartesian: boolean;
}
