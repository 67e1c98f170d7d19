// Prepares a few determinants by sparse isometry: CNOT and X gates, which are row operations over GF(2), gather the
// basis states onto as few qubits as their rank. The circuit sets the amplitudes there, then undoes the gathering.
import { range } from "../../numerics/matrix";
import { counted } from "../../support/quantities";
import { type Gate, gate } from "../circuit/circuit";
import type { Block } from "../circuit/logical-circuit";
import { encodeDeterminant, type Encoding } from "../mappings/encoding";
import { bit, bitCount, bitsOf, hasBit, maskOf } from "../pauli/bits";
import type { SparseState } from "./ansatz";
import { type Branch, denseMultiplexer, sparseMultiplexer } from "./multiplexer";

interface Amplitude {
  readonly state: bigint;
  readonly value: number;
}

/** Sets the qubits one after another, each by a rotation that depends on those before it. */
function amplitudeGates(amplitudes: readonly Amplitude[], qubits: readonly number[], dense: boolean): Gate[] {
  const stages: Gate[][] = [];
  let remaining = amplitudes;
  for (let level = qubits.length - 1; level >= 0; level--) {
    const target = qubits[level];
    const halves = new Map<bigint, [number, number]>();
    for (const { state, value } of remaining) {
      const pair = halves.get(state & ~bit(target)) ?? [0, 0];
      pair[Number(hasBit(state, target))] = value;
      halves.set(state & ~bit(target), pair);
    }
    const branches = [...halves].map(([state, [zero, one]]): Branch => ({ state, angle: 2 * Math.atan2(one, zero) }));
    stages.unshift((dense ? denseMultiplexer : sparseMultiplexer)(branches, qubits.slice(0, level), target));
    remaining = [...halves].map(([state, pair]) => ({ state, value: Math.hypot(...pair) }));
  }
  return stages.flat();
}

/** One row for each qubit, with a bit for each state. Gives the CNOTs that leave only independent rows, and those rows. */
function gather(original: readonly bigint[]): { gates: Gate[]; rows: bigint[] } {
  const rows = [...original];
  const gates: Gate[] = [];
  const add = (control: number, target: number): void => {
    rows[target] ^= rows[control];
    gates.push(gate("cx", [control, target]));
  };

  // A repeated row costs one CNOT, so those go first.
  rows.forEach((row, qubit) => {
    const twin = rows.indexOf(row, qubit + 1);
    if (row !== 0n && twin >= 0) add(twin, qubit);
  });
  const basis: { reduced: bigint; members: bigint }[] = [];
  for (const qubit of range(0, rows.length).sort((a, b) => bitCount(rows[a]) - bitCount(rows[b]))) {
    let [reduced, members] = [rows[qubit], 0n];
    for (const known of basis) {
      if ((reduced ^ known.reduced) < reduced) [reduced, members] = [reduced ^ known.reduced, members ^ known.members];
    }
    if (reduced === 0n) for (const control of bitsOf(members)) add(control, qubit);
    else basis.push({ reduced, members: members | bit(qubit) });
  }
  return { gates, rows };
}

function sparseGates(amplitudes: readonly Amplitude[], qubits: number): Gate[] {
  const origin = amplitudes[0].state;
  const [wires, columns] = [range(0, qubits), range(0, amplitudes.length)];
  const { gates, rows } = gather(
    wires.map((qubit) => maskOf(columns.filter((column) => hasBit(amplitudes[column].state ^ origin, qubit)))),
  );
  const used = wires.filter((qubit) => rows[qubit] !== 0n).sort((a, b) => bitCount(rows[b]) - bitCount(rows[a]));
  const gathered = amplitudes.map(({ value }, column) => ({
    state: maskOf(used.filter((qubit) => hasBit(rows[qubit], column))),
    value,
  }));
  return [
    ...amplitudeGates(gathered, used, false),
    ...gates.reverse(),
    ...bitsOf(origin).map((qubit) => gate("x", [qubit])),
  ];
}

export function preparationBlocks(
  { determinants, coefficients }: SparseState,
  encoding: Encoding,
  dense = false,
): Block[] {
  const amplitudes = determinants.map((determinant, index): Amplitude => {
    const { state, sign } = encodeDeterminant(encoding, determinant);
    return { state, value: sign * coefficients[index] };
  });
  if (amplitudes.length === 1 && !dense) {
    const label = determinants[0] === encoding.reference ? "HF" : "Determinant";
    return [{ kind: "reference", label, detail: "Fills the reference determinant", ones: bitsOf(amplitudes[0].state) }];
  }
  return [
    {
      kind: "gates",
      label: counted(amplitudes.length, "determinant"),
      detail: dense ? "Dense state preparation" : "Sparse isometry",
      gates: dense
        ? amplitudeGates(amplitudes, range(0, encoding.qubits), true)
        : sparseGates(amplitudes, encoding.qubits),
    },
  ];
}
