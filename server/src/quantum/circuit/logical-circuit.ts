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

/** Rotations that commute with one another, such as those of one excitation. */
export interface RotationBlock extends Labelled {
  readonly kind: "rotations";
  readonly rotations: readonly PauliRotation[];
}

export interface GateBlock extends Labelled {
  readonly kind: "gates";
  readonly gates: readonly Gate[];
}

export type Block = ReferenceBlock | RotationBlock | GateBlock;

export interface LogicalCircuit {
  readonly qubits: number;
  readonly bits: number;
  readonly parameters: number;
  /** One name for each qubit: its spin orbital where the mapping allows. */
  readonly wires: readonly string[];
  readonly blocks: readonly Block[];
}
