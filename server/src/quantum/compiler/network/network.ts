// Pauli-network synthesis of a whole circuit. Measurements, resets and conditions cut it into unitary stretches.
import { type Circuit, type Gate, gate, isUnitary, moveGates } from "../../circuit/circuit";
import type { LogicalCircuit } from "../../circuit/logical-circuit";
import { withOrigin } from "../decompose";
import type { Region } from "../routing/region";
import { coupledCosts, MAX_COUPLED_QUBITS, uncoupledCosts } from "./costs";
import { useInputState } from "./input-state";
import { type Instruction, instructionsOf, mergeRotations, programOf } from "./program";
import { synthesizeNetwork } from "./synthesis";

export interface NetworkCircuit {
  /** Logical qubit q ends on wire `layout[q]`. */
  readonly circuit: Circuit;
  readonly layout: readonly number[];
  /** So many gates at the end are the closing Clifford gate. */
  readonly closingLength: number;
}

function instructionsOfCircuit({ blocks }: LogicalCircuit): Instruction[] {
  return blocks.flatMap((block, origin): Instruction[] => {
    if (block.kind === "reference") return block.ones.map((qubit) => gate("x", [qubit]));
    if (block.kind === "rotations") return block.rotations.map((rotation) => ({ ...rotation, origin }));
    return block.gates.flatMap((step) =>
      isUnitary(step) ? instructionsOf(withOrigin(step, origin)) : withOrigin(step, origin),
    );
  });
}

export const W = { width: 16 };

export function networkCircuit(logical: LogicalCircuit, fromZero: boolean, region?: Region): NetworkCircuit {
  const { qubits, bits, parameters } = logical;
  const gates: Gate[] = [];
  let layout = [...Array(qubits).keys()];
  let closingLength = 0;
  let stretch: Instruction[] = [];
  let first = true;

  function closeStretch(): void {
    const program = programOf(qubits, stretch);
    const active = fromZero && first ? useInputState(program) : qubits;
    const costs =
      region && first && active <= MAX_COUPLED_QUBITS ? coupledCosts(active, region.edges) : uncoupledCosts(active);
    const { body, closing } = synthesizeNetwork(mergeRotations(program), { active, costs, width: W.width });
    for (const step of moveGates([...body, ...closing.gates], layout)) gates.push(step);
    closingLength = first ? closing.gates.length : 0;
    layout = closing.layout.map((wire) => layout[wire]);
    stretch = [];
  }

  for (const instruction of instructionsOfCircuit(logical)) {
    if ("pauli" in instruction || isUnitary(instruction)) {
      stretch.push(instruction);
      continue;
    }
    if (stretch.length > 0) closeStretch();
    gates.push(...moveGates([instruction], layout));
    [first, closingLength] = [false, 0];
  }
  if (stretch.length > 0) closeStretch();
  return { circuit: { qubits, bits, parameters, gates }, layout, closingLength };
}
