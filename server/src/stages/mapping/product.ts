import type { Hamiltonian } from "../../chemistry/hamiltonian";
import type { Encoding } from "../../quantum/mappings/encoding";
import type { PauliTerm } from "../../quantum/pauli/pauli-string";

/** It holds only the largest terms: `qubitHamiltonian(hamiltonian, encoding)` is quicker than reading all from disk. */
export interface MappingProduct {
  readonly hamiltonian: Hamiltonian;
  readonly encoding: Encoding;
  readonly qubits: number;
  /** The number by which the user knows each active orbital. */
  readonly orbitalNumbers: readonly number[];
  /** The identity counts. */
  readonly terms: number;
  readonly constant: number;
  readonly oneNorm: number;
  /** By falling size, without the identity. */
  readonly largestTerms: readonly PauliTerm[];
}
