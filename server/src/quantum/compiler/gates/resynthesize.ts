// Finds the runs of gates with fixed angles on one pair of qubits, and writes each anew if that saves two-qubit gates.
import { isFixed } from "../../circuit/angle";
import { type Circuit, type Gate, inverseGates, isUnitary, moveGates, withOrigin } from "../../circuit/circuit";
import { pairMatrix } from "../../circuit/gate-matrix";
import { isClifford } from "../clifford/conjugation";
import { applyMove, ENTANGLERS, gatesOfMove, moveOf, straighten } from "../clifford/entanglers";
import { PauliTable } from "../clifford/pauli-table";
import { kakGates } from "./kak";

/** By conjugation table, of which there are 11,520. */
const shortestCliffords = new Map<string, Gate[]>();

/** Tries all sequences of entanglers, shortest first, so that the result is made of Clifford gates again. */
function cliffordGates(gates: readonly Gate[]): Gate[] {
  const start = PauliTable.identity(2);
  for (const step of gates) start.conjugate(step);
  const key = start.letters.join("") + start.signs.join("");
  const queue = [{ table: start, undoing: [] as Gate[] }];
  while (!shortestCliffords.has(key)) {
    const { table, undoing } = queue.shift()!;
    if (!table.get(0, 1) && !table.get(1, 1)) {
      shortestCliffords.set(
        key,
        inverseGates([...undoing, ...straighten(table, 0, 1, 0), ...straighten(table, 1, 3, 2)]),
      );
    }
    for (let entangler = 0; entangler < ENTANGLERS; entangler++) {
      const next = table.select([0, 1, 2, 3]);
      applyMove(next, moveOf(entangler, 0, 1));
      queue.push({ table: next, undoing: [...undoing, ...gatesOfMove(moveOf(entangler, 0, 1))] });
    }
  }
  return shortestCliffords.get(key)!;
}

function costOf(gates: readonly Gate[], useRzz: boolean): number {
  let cost = 0;
  for (const step of gates) {
    if (step.name === "swap") cost += 3;
    else if (step.name === "rzz" && !useRzz && !isClifford(step)) cost += 2;
    else cost += step.qubits.length - 1;
  }
  return cost;
}

interface Run {
  readonly pair: readonly number[];
  readonly members: number[];
  /** How many members there are up to the last two-qubit gate. */
  length: number;
}

function findRuns({ qubits, gates }: Circuit): Run[] {
  const runs: Run[] = [];
  const open = new Array<Run | undefined>(qubits).fill(undefined);
  gates.forEach((step, index) => {
    const a = step.qubits[0];
    const b = step.qubits[1] ?? a;
    if (!isUnitary(step) || step.angles?.every(isFixed) === false) {
      open[a] = open[b] = undefined;
    } else if (open[a] && open[a] === open[b]) {
      const count = open[a].members.push(index);
      if (a !== b) open[a].length = count;
    } else if (a !== b) {
      runs.push((open[a] = open[b] = { pair: step.qubits, members: [index], length: 1 }));
    }
  });
  return runs.filter((run) => run.length > 1);
}

/** `useRzz` says that the target has that gate at any angle. */
export function resynthesize(circuit: Circuit, useRzz: boolean): Circuit {
  const replacements = new Map<number, readonly Gate[]>();
  for (const { pair, members, length } of findRuns(circuit)) {
    const indices = members.slice(0, length);
    const old = indices.map((index) => {
      const step = circuit.gates[index];
      return { ...step, qubits: step.qubits.map((qubit) => pair.indexOf(qubit)) };
    });
    const fresh = old.every(isClifford) ? cliffordGates(old) : kakGates(pairMatrix(old), useRzz);
    if (!fresh || costOf(fresh, useRzz) >= costOf(old, useRzz)) continue;
    for (const index of indices) replacements.set(index, []);
    replacements.set(
      indices[0],
      moveGates(fresh, pair).map((step) => withOrigin(step, old[0].origin)),
    );
  }
  if (replacements.size === 0) return circuit;
  return { ...circuit, gates: circuit.gates.flatMap((step, index) => replacements.get(index) ?? step) };
}
