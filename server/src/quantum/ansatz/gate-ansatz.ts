// Ansatzes that are gates on the mapping's qubits.
import { range } from "../../numerics/matrix";
import { seededRandom } from "../../numerics/random";
import { parameterAngle } from "../circuit/angle";
import { gate } from "../circuit/circuit";
import type { Block } from "../circuit/logical-circuit";
import { encodeDeterminant, wireNames } from "../mappings/encoding";
import { bit, bitsOf } from "../pauli/bits";
import type { GateAnsatz } from "./ansatz";
import type { Register } from "./to-circuit";

/** Hartree-Fock is a stationary point, so the angles start a little off it. */
const SCATTER = 0.05;

export function gateAnsatz(
  { encoding, orbitalNumbers }: Register,
  blocks: readonly Block[],
  parameters: number,
  seed: number,
): GateAnsatz {
  const random = seededRandom(seed);
  return {
    kind: "gates",
    circuit: { qubits: encoding.qubits, bits: 0, parameters, wires: wireNames(encoding, orbitalNumbers), blocks },
    initial: range(0, parameters).map(() => SCATTER * (2 * random() - 1)),
  };
}

/**
 * Rotations of single qubits between ladders of CNOTs, after Kandala et al., Nature 549, 242 (2017). With every angle at
 * 0 it gives the reference determinant.
 */
export function hardwareEfficient(register: Register, layers: number, seed: number): GateAnsatz {
  const { encoding } = register;
  const { qubits } = encoding;
  const wires = range(0, qubits);
  const rotations = (layer: number): Block => ({
    kind: "gates",
    label: `Rotations ${layer + 1}`,
    gates: wires.map((qubit) => gate("ry", [qubit], parameterAngle(layer * qubits + qubit))),
  });
  const ladder: Block = {
    kind: "gates",
    label: "Entangler",
    gates: wires.slice(1).map((qubit) => gate("cx", [qubit - 1, qubit])),
  };

  // A ladder sums up the qubits before each; taking differences undoes it.
  let { state: input } = encodeDeterminant(encoding, encoding.reference);
  for (let layer = 0; layer < layers; layer++) input = (input ^ (input << 1n)) & (bit(qubits) - 1n);

  const blocks: Block[] = [
    { kind: "reference", label: "Input", detail: "What the entanglers turn into the reference", ones: bitsOf(input) },
    rotations(0),
    ...range(1, layers + 1).flatMap((layer) => (qubits > 1 ? [ladder, rotations(layer)] : [rotations(layer)])),
  ];
  return gateAnsatz(register, blocks, (layers + 1) * qubits, seed);
}
