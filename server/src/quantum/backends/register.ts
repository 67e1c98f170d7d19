import type { PauliString } from "../pauli/pauli-string";
import type { Operation } from "./fusion";

/** The state of a simulation, pure or mixed. */
export interface Register extends Disposable {
  /** Applies a unitary, or a Kraus operator that is already divided by the root of its probability. */
  apply(operation: Operation): void;
  expectations(paulis: readonly PauliString[]): number[];
  /** Gives the probability of each basis state, until the register next changes. */
  probabilities(): (index: number) => number;
  copy(): Register;
}
