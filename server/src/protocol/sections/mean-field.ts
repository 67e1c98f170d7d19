export interface ScfSection {
  method: "rhf" | "rohf" | "uhf";
  energy: number;
  /** Always true: an SCF that does not converge is an error, and reports no energy. */
  converged: boolean;
  iterations: number;
  stability: "stable" | "unstable" | "unchecked";
  /** The magnitude, in debye. Moments are about the origin of the coordinates, which matters for an ion. */
  dipole: number;
  dipole_vector: number[];
  /** xx, xy, xz, yy, yz and zz of nuclei and electrons, in debye angstrom. */
  second_moments: number[];
  spin_squared: number;
  mulliken_charges: number[];
  lowdin_charges: number[];
  /** The subgroup of D2h that labels the orbitals. */
  symmetry: string;
  orbital_energies: number[];
  orbital_irreps: string[];
}
