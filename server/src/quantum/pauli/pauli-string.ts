/** A Hermitian product of Pauli matrices. Bit q of the masks gives the letter on qubit q: x for X, z for Z, both for Y. */
export interface PauliString {
  readonly x: bigint;
  readonly z: bigint;
}
