import type { Factorization } from "../../chemistry/active-space/factorization";
import type { Densities } from "../../chemistry/ci/densities";
import type { Entanglement } from "../../chemistry/ci/entanglement";
import type { Expansion } from "../../chemistry/ci/expansion";
import type { SelectionStep } from "../../chemistry/ci/selected-ci";
import type { Amplitudes } from "../../chemistry/correlation/amplitudes";
import type { Matrix } from "../../numerics/matrix";
import type { Corrections } from "./corrections-run";

export interface StateSummary {
  /** Total. */
  readonly energy: number;
  /** It may differ from the reference determinant's. */
  readonly irrep: number;
  /** Largest first: up to 4096 terms of the ground state, a few of each other. */
  readonly leading: Expansion;
  /** Over the active orbitals, summed over spin. */
  readonly density: Matrix;
  /** Debye. Absent for integrals from a file. */
  readonly dipole?: readonly number[];
}

export interface ClassicalProduct {
  /** Lowest first. Absent when the space is too large. */
  readonly casci?: readonly StateSummary[];
  /** To the energies of CASCI. */
  readonly corrections?: Corrections;
  /** Why CASCI did not run, though it would by default. */
  readonly skipped?: string;
  /** Its energy is the variational one. */
  readonly sci?: StateSummary & { readonly steps: readonly SelectionStep[] };
  /** The lowest state among the determinants that the workflow lists. */
  readonly within?: Pick<StateSummary, "energy" | "leading">;
  readonly mp2?: number;
  readonly ccsd?: {
    readonly energy: number;
    readonly t1Diagnostic: number;
    /** In the active orbitals. Absent when they are large, or belong to the orbitals of UHF. */
    readonly amplitudes?: Amplitudes;
  };
  /** The total energy that a user's worker gave. */
  readonly worker?: { readonly name: string; readonly energy: number };
  /** The determinant that MP2 and CCSD start from. */
  readonly reference?: { readonly energy: number; readonly name: string };
  /** Of the ground state, from CASCI or else from selected CI. */
  readonly entanglement?: Entanglement;
  readonly naturalOccupations?: readonly number[];
  /** Of the CASCI ground state. `requested` puts them in the result too. */
  readonly densities?: Densities & { readonly requested: boolean };
  readonly factorization?: Factorization;
}
