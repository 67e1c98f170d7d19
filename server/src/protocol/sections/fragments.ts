export interface FragmentEntry {
  /** From 1. */
  atoms: number[];
  /** FMO: its energy in the field of the others. DMET: its share of the electronic energy; the total for one impurity. */
  energy: number;
  /** Of the problem that the solver got. */
  orbitals: number;
  electrons: number;
  /** DMET: the electrons on its own atoms. */
  population?: number;
  /** With the quantum solver. */
  qubits?: number;
  two_qubit_gates?: number;
}

export interface PairEntry extends Omit<FragmentEntry, "atoms" | "population"> {
  /** From 1. */
  fragments: number[];
}

export interface FragmentsSection {
  method: string;
  solver: string;
  energy: number;
  /** One standard error; 0 without shots. */
  error: number;
  parts: FragmentEntry[];
  /** FMO. */
  pairs?: PairEntry[];
  /** FMO: the same expansion in Hartree-Fock. */
  hartree_fock?: number;
  /** DMET with several fragments. */
  chemical_potential?: number;
  /** Self-consistent DMET: the norm by which the mean field's density misses the fragments', in each cycle. */
  mismatches?: number[];
}
