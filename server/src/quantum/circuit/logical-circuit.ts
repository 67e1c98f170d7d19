// What an ansatz or an algorithm hands to the compiler: what each step means, not yet which gates do it.
import type { PauliString } from "../pauli/pauli-string";
import type { Angle, Gate } from "./circuit";

/** exp(−i angle P / 2). */
export interface PauliRotation {
  readonly pauli: PauliString;
  readonly angle: Angle;
}

interface Labelled {
  readonly label: string;
  readonly detail?: string;
}

/** Flips the qubits that are 1 in the reference state. */
export interface ReferenceBlock extends Labelled {
  readonly kind: "reference";
  readonly ones: readonly number[];
}

/**
 * exp(angle · (T − T†)), where T = ∏ |1⟩⟨0| on `to` · ∏ |0⟩⟨1| on `from` · ∏ Z on `parity`. One qubit in `from` and in
 * `to` makes a single excitation, two a double. A qubit excitation has no parity qubits.
 */
export interface QubitExcitation {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly parity: bigint;
  readonly angle: Angle;
}

/** Rotations that commute with one another, such as those of one excitation. */
export interface RotationBlock extends Labelled {
  readonly kind: "rotations";
  readonly rotations: readonly PauliRotation[];
  /**
   * The same unitary as excitations on one set of qubits, where each qubit is a spin orbital. Several make a coupled
   * exchange operator (CEO); it has one parameter if there are two whose angles are equal or opposite.
   */
  readonly excitations?: readonly QubitExcitation[];
}

export interface GateBlock extends Labelled {
  readonly kind: "gates";
  readonly gates: readonly Gate[];
}

export type Block = ReferenceBlock | RotationBlock | GateBlock;

/** The product of Z on these qubits has this value. */
export interface Symmetry {
  readonly z: bigint;
  readonly value: 1 | -1;
}

export interface LogicalCircuit {
  readonly qubits: number;
  readonly bits: number;
  readonly parameters: number;
  /** One name for each qubit: its spin orbital where the mapping allows. */
  readonly wires: readonly string[];
  readonly blocks: readonly Block[];
  /** They hold before and after each block of rotations, and at the end, for every value of the parameters. */
  readonly symmetries?: readonly Symmetry[];
}
