export interface MoleculeSection {
  point_group: string;
  nuclear_repulsion: number;
}

export interface BasisSection {
  functions: number;
}
