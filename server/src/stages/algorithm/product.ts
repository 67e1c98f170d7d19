import type { EnergySection } from "../../protocol/sections/quantum";
import type { Excerpt } from "../../quantum/algorithms/excerpt";
import type { OptimizerOptions } from "../../quantum/algorithms/minimize";
import type { Observables } from "../../quantum/algorithms/observables";
import type { PhasePlan } from "../../quantum/algorithms/phase-estimation/plan";
import type { LogicalCircuit } from "../../quantum/circuit/logical-circuit";

/** The ansatz's state at its final angles, without noise. */
export interface Optimum extends Observables {
  readonly converged: boolean;
  /** The cost at the start and after each iteration. */
  readonly history: readonly number[];
}

export interface Spectrum {
  readonly method: "QSE" | "VQD";
  /** Lowest first. */
  readonly states: readonly { readonly energy: number; readonly spinSquared: number }[];
  /** The CASCI energies of as many states. */
  readonly exact: readonly number[];
}

export type Corrected = Pick<EnergySection, "nevpt2" | "ac0">;

/** What is left for the backend to do. */
export type Task =
  | {
      readonly kind: "measure";
      readonly optimum: Optimum;
      readonly spectrum?: Spectrum;
      readonly corrected?: Corrected;
    }
  | { readonly kind: "optimize"; readonly options: OptimizerOptions; readonly spinPenalty: number }
  | {
      readonly kind: "phase";
      readonly optimum: Optimum;
      readonly plan: PhasePlan;
      readonly preparation: LogicalCircuit;
    }
  | { readonly kind: "count"; readonly precision: number };

/** Its `circuit` is the one to compile. */
export interface AlgorithmProduct extends Excerpt {
  /** Its angles. Absent when they stay symbolic. */
  readonly parameters?: readonly number[];
  readonly task: Task;
}
