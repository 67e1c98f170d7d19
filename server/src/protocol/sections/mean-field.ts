export interface ScfSection {
  /** `rhf`, `rohf`, `uhf`, `rks`, `roks` or `uks`. */
  method: string;
  functional?: string;
  /** For a crystal, this and every later energy is per cell. */
  energy: number;
  /** Always true: an SCF that does not converge is an error, and reports no energy. */
  converged: boolean;
  iterations: number;
  stability: "stable" | "unstable" | "unchecked";
  spin_squared: number;
  /** The subgroup of D2h that labels the orbitals. */
  symmetry: string;
  orbital_energies: number[];
  orbital_irreps: string[];
  /** The magnitude, in debye. Moments are about the origin of the coordinates. A crystal has neither them nor charges. */
  dipole?: number;
  dipole_vector?: number[];
  /** xx, xy, xz, yy, yz and zz of nuclei and electrons, in debye angstrom. */
  second_moments?: number[];
  mulliken_charges?: number[];
  lowdin_charges?: number[];
  /** With COSMO: the part of the energy that is the solvent's response. */
  solvent_energy?: number;
  /** With embedding: the DFT energy of the whole, and how many electrons are embedded. */
  dft_energy?: number;
  embedded_electrons?: number;
  /** For a crystal: the mesh, and the gap on it in hartree. */
  kpoints?: number[];
  band_gap?: number;
}
