// The circuit that measures commuting Pauli strings on a compiled state: a Clifford circuit that makes them all
// diagonal, routed from where the qubits stand and written in the target's gates, and a measurement of each wire.
import type { Measurement } from "../backends/backend";
import { bindParameters, type Circuit, type Gate, inverseGates, moveGates, twoQubitCount } from "../circuit/circuit";
import { movePauli, type PauliString } from "../pauli/pauli-string";
import { disentangle } from "./clifford/disentangle";
import { gatesOfMove, turnToZ } from "./clifford/entanglers";
import { PauliTable } from "./clifford/pauli-table";
import type { Compiled, Placed } from "./compile";
import { rebase } from "./gates/rebase";
import { resynthesize } from "./gates/resynthesize";
import { regionDistances } from "./routing/region";
import { route } from "./routing/route";

/** A string's value in an outcome is sign · (−1)^(the number of bits in outcome & mask). */
export interface Readout {
  readonly mask: number;
  readonly sign: 1 | -1;
}

export interface MeasurementCircuit extends Measurement {
  /** The preparation with its angles still symbolic. */
  readonly unbound: Circuit;
  readonly suffix: Circuit;
  readonly readouts: readonly Readout[];
}

const SEARCH_WIDTH = 4;

const bound = new WeakMap<Circuit, { readonly key: string; readonly circuit: Circuit }>();

/** The same object for the same angles, which tells a simulator that it can reuse the state. */
function preparationOf(circuit: Circuit, parameters: ArrayLike<number>): Circuit {
  const key = Array.from(parameters).join();
  if (bound.get(circuit)?.key !== key) bound.set(circuit, { key, circuit: bindParameters(circuit, parameters) });
  return bound.get(circuit)!.circuit;
}

/** Rows whose products give all the rows. */
function generatorsOf(table: PauliTable): PauliTable {
  const reduced = table.select([...table.signs.keys()]);
  const pivots: { row: number; qubit: number; bit: number }[] = [];
  for (let row = 0; row < table.rows; row++) {
    for (const pivot of pivots) if (reduced.get(row, pivot.qubit) & pivot.bit) reduced.multiply(row, pivot.row);
    const [qubit] = reduced.support(row);
    if (qubit !== undefined) pivots.push({ row, qubit, bit: reduced.get(row, qubit) & 1 || 2 });
  }
  return table.select(pivots.map(({ row }) => row));
}

function suffixFor(
  { target, region }: Compiled,
  { circuit, layout }: Placed,
  table: PauliTable,
): Pick<MeasurementCircuit, "suffix" | "readouts"> {
  const { qubits } = circuit;
  const distances = region && regionDistances(region);
  const detour = distances && ((a: number, b: number): number => 3 * (distances[layout[a]][layout[b]] - 1));
  const { moves } = disentangle(generatorsOf(table), { pairs: 0, width: SEARCH_WIDTH, onlyDiagonal: true, detour });
  const gates = moves.flatMap(gatesOfMove);
  for (const step of gates) table.conjugate(step);
  for (let qubit = 0; qubit < qubits; qubit++) {
    const letter = table.letters.subarray(qubit * table.rows, (qubit + 1) * table.rows).find(Boolean) ?? 0;
    for (const step of turnToZ(letter, qubit)) {
      gates.push(step);
      table.conjugate(step);
    }
  }
  if (table.letters.some((letter) => letter & 1)) throw new Error("The strings of a measurement must commute.");

  const clifford = { qubits, bits: 0, parameters: 0, gates };
  const placed = region
    ? route(clifford, region, layout)
    : { circuit: { ...clifford, gates: moveGates(gates, layout) }, layout };
  const native = rebase(resynthesize(placed.circuit, false), target.gates, true);
  const measurements = layout.map((_, wire): Gate => ({ name: "measure", qubits: [wire], bit: wire }));
  const readouts = Array.from(table.signs, (negative, row): Readout => {
    const mask = table.support(row).reduce((sum, qubit) => sum + 2 ** placed.layout[qubit], 0);
    return { mask, sign: negative ? -1 : 1 };
  });
  return {
    suffix: { ...native, bits: Math.max(qubits, circuit.bits), gates: [...native.gates, ...measurements] },
    readouts,
  };
}

/** For strings on logical qubits that commute. Wire w is measured into bit w. */
export function measurementCircuit(
  compiled: Compiled,
  paulis: readonly PauliString[],
  parameters: ArrayLike<number>,
): MeasurementCircuit {
  const measure = (placed: Placed, strings: readonly PauliString[], closing: readonly Gate[]): MeasurementCircuit => {
    const unbound = placed.circuit;
    const table = PauliTable.of(unbound.qubits, strings);
    for (const step of inverseGates(closing)) table.conjugate(step);
    return { unbound, preparation: preparationOf(unbound, parameters), ...suffixFor(compiled, placed, table) };
  };
  const costOf = ({ preparation, suffix }: MeasurementCircuit): number =>
    twoQubitCount(preparation) + twoQubitCount(suffix);
  const plain = measure(compiled, paulis, []);
  if (!compiled.folded) return plain;
  const { closing, outputs } = compiled.folded;
  const folded = measure(
    compiled.folded,
    paulis.map((pauli) => movePauli(pauli, outputs)),
    closing,
  );
  return costOf(folded) < costOf(plain) ? folded : plain;
}
