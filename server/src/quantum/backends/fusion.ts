// Multiplies neighbouring gates together, so that the state is swept once for each run on a pair of qubits.
import { type ComplexMatrix, IDENTITY_2, matrixProduct, sideBySide, withQubitsExchanged } from "../circuit/gate-matrix";

/** Any linear map on one or two qubits. */
export interface MatrixOperation {
  readonly qubits: readonly number[];
  readonly matrix: ComplexMatrix;
}

/** Two-qubit depolarising noise. The qubits are the two row qubits of a density matrix, then the two column qubits. */
interface Depolarization {
  readonly qubits: readonly number[];
  readonly probability: number;
}

export type Operation = MatrixOperation | Depolarization;

/** The matrix of an operation on a pair of qubits that includes its own. */
function onPair({ qubits, matrix }: MatrixOperation, pair: readonly number[]): ComplexMatrix {
  if (qubits.length === 2) return qubits[0] === pair[0] ? matrix : withQubitsExchanged(matrix);
  return qubits[0] === pair[0] ? sideBySide(matrix, IDENTITY_2) : sideBySide(IDENTITY_2, matrix);
}

export function fuse(operations: readonly Operation[], qubitCount: number): Operation[] {
  const fused: (Operation | undefined)[] = [];
  const latest = new Int32Array(qubitCount).fill(-1);
  const latestOn = (qubit: number): MatrixOperation | undefined => {
    const operation = latest[qubit] < 0 ? undefined : fused[latest[qubit]];
    return operation && "matrix" in operation ? operation : undefined;
  };

  for (let operation of operations) {
    const { qubits } = operation;
    if ("matrix" in operation) {
      const host = latestOn(qubits[0]);
      if (host && latest[qubits[0]] === latest[qubits[qubits.length - 1]]) {
        const matrix = host.qubits.length === 1 ? operation.matrix : onPair(operation, host.qubits);
        fused[latest[qubits[0]]] = { qubits: host.qubits, matrix: matrixProduct(matrix, host.matrix) };
        continue;
      }
      for (const qubit of qubits) {
        const single = latestOn(qubit);
        if (single?.qubits.length !== 1) continue;
        operation = { qubits, matrix: matrixProduct(operation.matrix, onPair(single, qubits)) };
        fused[latest[qubit]] = undefined;
      }
    }
    for (const qubit of qubits) latest[qubit] = fused.length;
    fused.push(operation);
  }
  return fused.filter((operation) => operation !== undefined);
}
