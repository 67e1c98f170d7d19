// An ansatz as plain data. One of excitations is the same under every mapping; one of gates belongs to its qubits.
import type { Angle } from "../circuit/angle";
import type { LogicalCircuit } from "../circuit/logical-circuit";
import { type ElectronCounts, referenceOccupation } from "../mappings/spin-orbitals";

/**
 * T = a†_to₀ a†_to₁ a_from₁ a_from₀, or a†_to₀ a_from₀, on distinct spin orbitals. A qubit excitation is T without its
 * Jordan-Wigner strings in the mapping's spin order.
 */
export interface Excitation {
  readonly kind: "fermionic" | "qubit";
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/** exp(angle · (T − T†)). */
export interface Turn {
  readonly excitation: Excitation;
  readonly angle: Angle;
}

export type Step =
  /** Several turns share their spin orbitals and commute: a coupled exchange operator. */
  | { readonly kind: "turns"; readonly turns: readonly Turn[] }
  /** exp(i angle ∏ n) over one or two spin orbitals. */
  | { readonly kind: "phase"; readonly spinOrbitals: readonly number[]; readonly angle: Angle };

/** Normalised. */
export interface SparseState {
  readonly determinants: readonly bigint[];
  readonly coefficients: readonly number[];
}

export interface ExcitationAnsatz {
  readonly kind: "excitations";
  readonly start: SparseState;
  /** Prepares `start` as if every amplitude were different. */
  readonly densePreparation?: boolean;
  /** The first acts first. */
  readonly steps: readonly Step[];
  /** Where the optimiser starts: one value for each parameter. */
  readonly initial: readonly number[];
}

export interface GateAnsatz {
  readonly kind: "gates";
  readonly circuit: LogicalCircuit;
  readonly initial: readonly number[];
}

export type Ansatz = ExcitationAnsatz | GateAnsatz;

export function referenceState(counts: ElectronCounts): SparseState {
  return { determinants: [referenceOccupation(counts)], coefficients: [1] };
}

export function turnStep(excitation: Excitation, angle: Angle): Step {
  return { kind: "turns", turns: [{ excitation, angle }] };
}
