// Pauli twirling (Wallman and Emerson, Phys. Rev. A 94, 052325): random Pauli gates around each two-qubit gate leave the
// circuit as it is and turn its noise into Pauli noise. They merge with the one-qubit gates that are there.
import { scaleAngle } from "../circuit/angle";
import type { Gate } from "../circuit/circuit";
import { conjugationTable } from "../compiler/clifford/conjugation";
import { type Device, nativeGates, pauliGates } from "./device";

export function twirl(gates: readonly Gate[], device: Device): readonly Gate[] {
  const framed = gates.flatMap((step) => {
    if (step.qubits.length === 1) return step;
    const letters = Math.floor(16 * device.random());
    const before = pauliGates(letters, step.qubits);
    if (step.name !== "rzz") return [...before, step, ...pauliGates(conjugationTable(step)[letters], step.qubits)];
    const reverses = (letters ^ (letters >> 2)) & 1;
    return [...before, { ...step, angles: [scaleAngle(step.angles![0], reverses ? -1 : 1)] }, ...before];
  });
  return nativeGates(framed, device);
}
