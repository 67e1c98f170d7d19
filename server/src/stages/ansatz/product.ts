import type { Ansatz } from "../../quantum/ansatz/ansatz";

/** One round of ADAPT-VQE. */
export interface GrowthPoint {
  readonly operators: number;
  /** At compile level 2, on all-to-all coupling. */
  readonly twoQubitGates: number;
  readonly energy: number;
}

export interface AnsatzProduct {
  /** `UCCSD`. */
  readonly title: string;
  readonly ansatz: Ansatz;
  /** Its initial angles are amplitudes, which may be worse than none when the correlation is strong. */
  readonly mayStartAtZero?: boolean;
  readonly growth?: { readonly points: readonly GrowthPoint[]; readonly converged: boolean };
}
