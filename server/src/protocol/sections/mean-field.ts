export interface ScfSection {
  energy: number;
  converged: boolean;
  /** The magnitude, in debye. */
  dipole: number;
  spin_squared: number;
}
