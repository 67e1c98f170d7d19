export interface ActiveSpaceSection {
  electrons: number;
  orbitals: number;
  /** From 1. */
  indices: number[];
  core_energy: number;
}

export interface ClassicalSection {
  casci?: number;
  casscf?: number;
  mp2?: number;
  ccsd?: number;
  states?: { energy: number; dipole?: number }[];
}
