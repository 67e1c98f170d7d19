import type { Round } from "../../quantum/algorithms/adapt/adapt";
import type { Ansatz } from "../../quantum/ansatz/ansatz";

export interface AnsatzProduct {
  /** `UCCSD`. */
  readonly title: string;
  readonly ansatz: Ansatz;
  /** Its initial angles are amplitudes, which may be worse than none when the correlation is strong. */
  readonly mayStartAtZero?: boolean;
  /** Of ADAPT-VQE. The gates are counted at compile level 2, with every pair of qubits coupled. */
  readonly growth?: { readonly rounds: readonly Round[]; readonly converged: boolean };
}
