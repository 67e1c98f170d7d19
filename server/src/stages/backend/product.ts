import type { Histogram } from "../../quantum/backends/backend";
import type { ShotForecast } from "../../quantum/measurement/shot-forecast";
import type { Estimate, Experiment } from "../../quantum/measurement/experiment";
import type { Optimum } from "../algorithm/product";

/** How one group of the experiment came out. */
export interface GroupReport extends Estimate {
  readonly twoQubitGates: number;
  /** Its most frequent outcomes only. */
  readonly histogram: Histogram;
}

export interface BackendProduct {
  /** Absent for `algorithm resources`. */
  readonly energy?: Estimate & { readonly noiseless?: number };
  /** Present when the energy was measured from groups of Pauli terms. */
  readonly experiment?: Experiment;
  readonly groups?: readonly GroupReport[];
  /** Terms that a sparse state fixes, which are added without measuring. */
  readonly knownTerms?: number;
  /** Present when VQE ran on the backend. They replace the angles that were compiled with. */
  readonly parameters?: readonly number[];
  readonly optimum?: Optimum;
  /** The outcomes of phase estimation, and the share of them in the heaviest peak. */
  readonly phases?: { readonly histogram: Histogram; readonly share: number };
  readonly forecast?: ShotForecast;
}
