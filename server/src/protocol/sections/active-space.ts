export interface DipoleCandidate {
  electrons: number;
  orbitals: number;
  energy: number;
  /** Magnitudes, for the states that were compared. */
  dipoles: number[];
  /** The largest distance from the reference. */
  error: number;
}

export interface ActiveSpaceSection {
  electrons: number;
  orbitals: number;
  /** From 1. */
  indices: number[];
  core_energy: number;
  /** Why each active orbital was kept. */
  reasons: string[];
  /** `entropy`: of each orbital of the valence space. */
  entropies?: { orbital: number; entropy: number }[];
  /** `dipole`: the magnitudes to match, and the spaces that were solved. */
  reference_dipoles?: number[];
  candidates?: DipoleCandidate[];
}

export interface StateSection {
  energy: number;
  irrep: string;
  /** The magnitude. Absent for integrals from a file. */
  dipole?: number;
  dipole_vector?: number[];
  nevpt2?: number;
}

export interface ClassicalSection {
  casci?: number;
  /** The lowest state in the optimised orbitals. */
  casscf?: number;
  /** What a state-averaged CASSCF minimised. */
  casscf_average?: number;
  /** The lowest energy among the determinants that `within` lists. */
  within?: number;
  /** The variational energy and the second-order correction together. */
  sci?: number;
  sci_variational?: number;
  /** Its size is the estimate of the error. */
  sci_correction?: number;
  sci_determinants?: number;
  mp2?: number;
  ccsd?: number;
  t1_diagnostic?: number;
  /** The CASCI ground state with its correction. */
  nevpt2?: number;
  ac0?: number;
  /** The total energy that a user's worker gave. */
  worker?: number;
  states?: StateSection[];
  /** Of the ground state, from CASCI or else from selected CI, as are the two that follow. */
  natural_occupations?: number[];
  entropies?: number[];
  mutual_information?: number[][];
  /** With `density_matrices = true`: γ[p][q] and Γ[p][q][r][s] over the active orbitals, in chemists' order. */
  one_body_density?: number[][];
  two_body_density?: number[][][][];
  double_factorization?: { rank: number; one_norm: number; threshold: number };
  /** Why CASCI did not run. */
  note?: string;
}
