import type { Convergence } from "./iterations";
import type { MeanField } from "./mean-field";

export interface ScfOptions extends Convergence {
  /** UHF; otherwise RHF or ROHF, as the multiplicity asks. */
  readonly unrestricted: boolean;
  readonly symmetry: boolean;
  readonly stability: "warn" | "follow" | "off";
  /** Hartree, added to the empty orbitals while DIIS runs. */
  readonly levelShift: number;
  /** The solution at a nearby geometry, to start from and to take orbital signs from. */
  readonly nearby?: MeanField;
}

export const SCF_DEFAULTS = {
  unrestricted: false,
  symmetry: true,
  stability: "warn",
  levelShift: 0,
  // Energies in an active space are first order in the orbitals' error, so they need far more than the SCF energy does.
  tolerance: 1e-7,
  maxIterations: 200,
} as const satisfies ScfOptions;
