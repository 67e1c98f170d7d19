import type { CircuitView } from "../../protocol/circuit-view";
import { type Circuit, moveGates } from "../circuit/circuit";
import type { LogicalCircuit } from "../circuit/logical-circuit";
import { circuitView, type ViewOptions } from "../circuit/view";
import type { Compiled } from "./compile";
import { decompose, ladderCnotsOf } from "./decompose";
import { excitationGates } from "./gates/excitations";

/** Beyond this, unfolded blocks show excitation circuits, as the ladders would be too many to send. */
const MAX_LADDER_CNOTS = 100_000;

export function logicalView(logical: LogicalCircuit, parameters?: ArrayLike<number>): CircuitView {
  const { qubits, wires, blocks } = logical;
  const large = ladderCnotsOf(logical) > MAX_LADDER_CNOTS;
  const circuit = decompose(logical, large ? (rotations) => excitationGates(qubits, rotations) : undefined);
  return circuitView(circuit, { id: "logical", title: "Logical circuit", wires, blocks, foldable: true, parameters });
}

/** For the compiled circuit or one that measures it. On a device, the wires are its qubits, in its order. */
export function compiledView({ region }: Compiled, circuit: Circuit, options: ViewOptions): CircuitView {
  if (!region) return circuitView(circuit, options);
  const ascending = region.qubits.toSorted((a, b) => a - b);
  const places = region.qubits.map((qubit) => ascending.indexOf(qubit));
  const wires = ascending.map((qubit) => `Q${qubit}`);
  return circuitView({ ...circuit, gates: moveGates(circuit.gates, places) }, { ...options, wires });
}
