import { Arena } from "../../numerics/runtime/arena";
import { type Circuit, isUnitary } from "../circuit/circuit";
import { gateMatrix } from "../circuit/gate-matrix";
import type { PauliString } from "../pauli/pauli-string";
import { Amplitudes, statevectorKernels } from "./amplitudes";
import { fuse, type Operation } from "./fusion";
import type { Register } from "./register";

export class Statevector extends Amplitudes implements Register {
  expectations(paulis: readonly PauliString[]): number[] {
    using arena = new Arena();
    const masks = arena.copyInt32(paulis.flatMap(({ x, z }) => [Number(x), Number(z)]));
    const values = arena.float64(paulis.length);
    statevectorKernels.parallel("expectation", paulis.length, this.read(), this.qubits, masks, values);
    return Array.from(values);
  }

  probabilities(): (index: number) => number {
    const values = this.read();
    return (index) => values[2 * index] ** 2 + values[2 * index + 1] ** 2;
  }

  copy(): Statevector {
    return new Statevector(this.qubits, this);
  }
}

function operationsOf({ gates }: Circuit): Operation[] {
  if (!gates.every(isUnitary)) throw new Error("A circuit that measures, resets or branches has no single state.");
  return gates.map((step) => ({ qubits: step.qubits, matrix: gateMatrix(step) }));
}

function evolve(qubits: number, operations: readonly Operation[], start: (values: Float64Array) => void): Float64Array {
  using state = new Amplitudes(qubits);
  start(state.read());
  for (const operation of operations) state.apply(operation);
  return state.read().slice();
}

/** The state that a unitary circuit with bound angles makes: real and imaginary parts in turn. */
export function simulate(circuit: Circuit, initial: ArrayLike<number> = [1]): Float64Array {
  return evolve(circuit.qubits, operationsOf(circuit), (values) => values.set(initial));
}

/** The basis states that have more than that probability, without a copy of the whole state. */
export function likelyAmplitudes(
  circuit: Circuit,
  least: number,
): { index: number; real: number; imaginary: number }[] {
  using state = new Amplitudes(circuit.qubits);
  for (const operation of operationsOf(circuit)) state.apply(operation);
  const values = state.read();
  const found = [];
  for (let index = 0; 2 * index < values.length; index++) {
    const real = values[2 * index];
    const imaginary = values[2 * index + 1];
    if (real ** 2 + imaginary ** 2 > least) found.push({ index, real, imaginary });
  }
  return found;
}

/** Fuses the gates once, for a circuit that is applied to many states. */
export function propagator(circuit: Circuit): (state: Float64Array) => Float64Array {
  const operations = fuse(operationsOf(circuit), circuit.qubits);
  return (state) => evolve(circuit.qubits, operations, (values) => values.set(state));
}

/** Column by column. The circuit acts on the first half of Σ|i⟩|i⟩. */
export function unitaryOf(circuit: Circuit): Float64Array {
  const size = 2 ** circuit.qubits;
  return evolve(2 * circuit.qubits, operationsOf(circuit), (values) => {
    for (let i = 0; i < size; i++) values[2 * (size + 1) * i] = 1;
  });
}
