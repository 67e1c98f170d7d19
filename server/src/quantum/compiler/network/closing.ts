// The gates for the Clifford gate C that a network leaves at its end. C may also permute the wires at no cost, and on
// qubits that are still |0⟩ it needs only to make the right stabilisers.
import { type Gate, inverseGates, moveGates } from "../../circuit/circuit";
import { X, Y, Z } from "../clifford/conjugation";
import { disentangle } from "../clifford/disentangle";
import { gatesOfMove, straighten } from "../clifford/entanglers";
import { PauliTable } from "../clifford/pauli-table";

export interface Closing {
  readonly gates: Gate[];
  /** For each qubit of C's output, the wire that holds it. */
  readonly layout: number[];
}

/** From the rows C† P C to the rows C P C†: X and Z for each active qubit, and Z for each of the others. */
function imagesOf(preimages: PauliTable, active: number): PauliTable {
  const { qubits } = preimages;
  const images = new PauliTable(qubits, qubits + active);
  const work = preimages.select([...preimages.signs.keys(), 0]);
  const product = preimages.rows;
  for (let row = 0; row < images.rows; row++) {
    const [wire, letter] = row < 2 * active ? [row >> 1, row % 2 ? Z : X] : [row - active, Z];
    const anticommutes = (source: number): boolean => ![0, letter].includes(preimages.get(source, wire));
    work.multiply(product, product);
    for (let qubit = 0; qubit < qubits; qubit++) {
      const image = (anticommutes(2 * qubit + 1) ? X : 0) | (anticommutes(2 * qubit) ? Z : 0);
      images.set(row, qubit, image);
      // Y = i X Z. The product is not Hermitian in between, so X Z is formed apart.
      if (image === Y) work.multiply(2 * qubit, 2 * qubit + 1, 1);
      if (image) work.multiply(product, image === Z ? 2 * qubit + 1 : 2 * qubit);
      if (image === Y) work.multiply(2 * qubit, 2 * qubit + 1, 3);
    }
    images.signs[row] = work.signs[product];
  }
  return images;
}

/** `preimages` holds C† X C and C† Z C for each qubit. The wires from `active` on are |0⟩. */
export function closingGates(preimages: PauliTable, active: number, width: number): Closing {
  const { moves, table } = disentangle(imagesOf(preimages, active), { pairs: active, width });
  const undoing = moves.flatMap(gatesOfMove);
  const layout: number[] = [];
  for (let wire = 0; wire < table.qubits; wire++) {
    const zRow = wire < active ? 2 * wire + 1 : wire + active;
    const [qubit] = table.support(zRow);
    undoing.push(...straighten(table, qubit, zRow, wire < active ? 2 * wire : undefined));
    layout[qubit] = wire;
  }
  return { gates: moveGates(inverseGates(undoing), layout), layout };
}
