// ρ is kept as a vector over twice the qubits: the row's, then the column's. U ρ U† is U on the first and U* on the second.
import { popCount } from "../pauli/bits";
import type { PauliString } from "../pauli/pauli-string";
import { Amplitudes } from "./amplitudes";
import type { Operation } from "./fusion";
import type { Register } from "./register";

export class DensityMatrix implements Register {
  readonly elements: Amplitudes;

  constructor(
    private readonly qubits: number,
    source?: DensityMatrix,
  ) {
    this.elements = new Amplitudes(2 * qubits, source?.elements);
  }

  /** An operation that names a column qubit is a channel, and acts on the elements as it is. */
  apply(operation: Operation): void {
    this.elements.apply(operation);
    if (!("matrix" in operation) || operation.qubits.some((qubit) => qubit >= this.qubits)) return;
    this.elements.apply({
      qubits: operation.qubits.map((qubit) => qubit + this.qubits),
      matrix: operation.matrix.map((part, index) => (index % 2 ? -part : part)),
    });
  }

  /** Tr(Pρ) = Σ_b i^(number of Y) (−1)^(z·b) ρ[b, b ⊕ x]. */
  expectations(paulis: readonly PauliString[]): number[] {
    const elements = this.elements.read();
    const size = 2 ** this.qubits;
    return paulis.map((pauli) => {
      const [x, z] = [Number(pauli.x), Number(pauli.z)];
      const ys = popCount(x & z);
      let sum = 0;
      for (let row = 0; row < size; row++) {
        const part = elements[2 * (row + size * (row ^ x)) + (ys & 1)];
        sum += popCount(row & z) & 1 ? -part : part;
      }
      return (ys + 1) & 2 ? -sum : sum;
    });
  }

  probabilities(): (index: number) => number {
    const elements = this.elements.read();
    const step = 2 * (2 ** this.qubits + 1);
    return (index) => Math.max(0, elements[step * index]);
  }

  copy(): DensityMatrix {
    return new DensityMatrix(this.qubits, this);
  }

  [Symbol.dispose](): void {
    this.elements[Symbol.dispose]();
  }
}
