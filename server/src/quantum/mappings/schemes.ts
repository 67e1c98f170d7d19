// In each mapping, qubit q holds the parity of a run of modes that includes mode q.
import { range } from "../../numerics/matrix";

export type Scheme = "jordan_wigner" | "parity" | "bravyi_kitaev" | "ternary_tree";

/** Both ends belong to it. */
export type Run = readonly [first: number, last: number];

/**
 * A balanced ternary tree (Jiang, Kalev, Mruczkiewicz and Neven, Quantum 4, 276, 2020). The modes of a node's X branch
 * come first, then its own, then those of its Y and Z branches, and it holds the parity of all but the Z branch's.
 * The Y branch is laid out backwards, which makes each Majorana operator one path from the root.
 */
function fillTree(modes: readonly number[], runs: Run[]): void {
  if (modes.length === 0) return;
  const node = Math.floor((modes.length - 1) / 3);
  const end = node + 1 + Math.floor(modes.length / 3);
  runs[modes[node]] = [Math.min(modes[0], modes[end - 1]), Math.max(modes[0], modes[end - 1])];
  fillTree(modes.slice(0, node), runs);
  fillTree(modes.slice(node + 1, end).reverse(), runs);
  fillTree(modes.slice(end), runs);
}

export function runsOf(scheme: Scheme, modes: number): Run[] {
  const qubits = range(0, modes);
  switch (scheme) {
    case "jordan_wigner":
      return qubits.map((qubit) => [qubit, qubit]);
    case "parity":
      return qubits.map((qubit) => [0, qubit]);
    case "bravyi_kitaev":
      return qubits.map((qubit) => [qubit & (qubit + 1), qubit]);
    case "ternary_tree": {
      const runs: Run[] = [];
      fillTree(qubits, runs);
      return runs;
    }
  }
}
