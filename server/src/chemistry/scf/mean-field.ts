import type { SpinCounts } from "../geometry/molecule";
import type { Hamiltonian } from "../hamiltonian";
import type { OrbitalSet } from "../orbital-set";
import type { ElectronicSystem } from "../system";

export type ScfMethod = "rhf" | "rohf" | "uhf";

/** Whether it is a minimum among real determinants of its kind. */
export type Stability = "stable" | "unstable" | "unchecked";

export interface Crystal {
  readonly mesh: readonly number[];
  /** Hartree; absent without empty orbitals. */
  readonly gap?: number;
  /** Of the supercell that the mesh stands for, divided by its cells. Absent if it has too many orbitals. */
  readonly hamiltonian?: Hamiltonian;
}

/** A converged Hartree-Fock or Kohn-Sham solution. */
export interface MeanField {
  readonly system: ElectronicSystem;
  readonly method: ScfMethod;
  /** With it, `method` says only how the spins share orbitals, and the energy is that of the functional. */
  readonly functional?: string;
  readonly energy: number;
  readonly iterations: number;
  readonly stability: Stability;
  readonly spinSquared: number;
  /** One set for both spins, as active spaces need. After UHF these are its natural orbitals. */
  readonly orbitals: OrbitalSet;
  /** UHF only: the orbitals of each spin, with occupations 1 or 0. */
  readonly unrestricted?: { readonly alpha: OrbitalSet; readonly beta: OrbitalSet };
  /** A crystal's orbitals are known only through its Hamiltonian, so their coefficients have no rows. */
  readonly crystal?: Crystal;
}

export function scfMethod({ alpha, beta }: SpinCounts, unrestricted: boolean): ScfMethod {
  if (unrestricted) return "uhf";
  return alpha === beta ? "rhf" : "rohf";
}

/** `rohf`, or `roks` with a functional. */
export function methodName({ method, functional }: Pick<MeanField, "method" | "functional">): string {
  return functional === undefined ? method : method.replace("hf", "ks");
}
