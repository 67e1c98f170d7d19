import type { OrbitalSet } from "../orbital-set";
import type { ElectronicSystem } from "../system";

export type ScfMethod = "rhf" | "rohf" | "uhf";

/** Whether it is a minimum among real determinants of its kind. */
export type Stability = "stable" | "unstable" | "unchecked";

/** A converged Hartree-Fock solution. */
export interface MeanField {
  readonly system: ElectronicSystem;
  readonly method: ScfMethod;
  readonly energy: number;
  readonly iterations: number;
  readonly stability: Stability;
  readonly spinSquared: number;
  /** One set for both spins, as active spaces need. After UHF these are its natural orbitals. */
  readonly orbitals: OrbitalSet;
  /** UHF only: the orbitals of each spin, with occupations 1 or 0. */
  readonly unrestricted?: { readonly alpha: OrbitalSet; readonly beta: OrbitalSet };
}
