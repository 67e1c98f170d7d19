/** 2²⁶ amplitudes fill 1 GiB. */
export const MAX_STATEVECTOR_QUBITS = 26;

/** A density matrix, or a unitary, is as large as the state of twice as many qubits. */
export const MAX_DENSITY_MATRIX_QUBITS = MAX_STATEVECTOR_QUBITS / 2;

/** An outcome is one integer, whose bit b is classical bit b. */
export const MAX_CLASSICAL_BITS = 31;

export function statevectorBytes(qubits: number): number {
  return 16 * 2 ** qubits;
}
