// Pauli-network synthesis of a whole circuit. Measurements, resets and conditions cut it into unitary stretches.
import { formatCount } from "../../../support/quantities";
import { type Circuit, type Gate, gate, isUnitary, moveGates, withOrigin } from "../../circuit/circuit";
import type { LogicalCircuit } from "../../circuit/logical-circuit";
import { isClifford } from "../clifford/conjugation";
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

/** Each Clifford gate is moved past the rotations after it, and each cut needs a closing gate of its own. */
const LIMITS = [
  { of: "qubits", what: "qubits", most: 128 },
  { of: "rotations", what: "rotations", most: 30_000 },
  { of: "cliffords", what: "Clifford gates", most: 100_000 },
  { of: "cuts", what: "measurements, resets and conditions", most: 200 },
] as const;

/** The beam narrows as the circuit grows, so that the search takes about a second for as long as it can. */
const SEARCH_BUDGET = 400_000;
const MAX_WIDTH = 48;

function sizeOf({ qubits, blocks }: LogicalCircuit): Record<(typeof LIMITS)[number]["of"], number> {
  const size = { qubits, rotations: 0, cliffords: 0, cuts: 0 };
  for (const block of blocks) {
    if (block.kind === "rotations") size.rotations += block.rotations.length;
    if (block.kind !== "gates") continue;
    for (const step of block.gates) size[!isUnitary(step) ? "cuts" : isClifford(step) ? "cliffords" : "rotations"]++;
  }
  return size;
}

/** A sentence, if the circuit is too large for the search. */
export function whyNoNetwork(logical: LogicalCircuit): string | undefined {
  const size = sizeOf(logical);
  const limit = LIMITS.find(({ of, most }) => size[of] > most);
  return (
    limit &&
    `The circuit has ${formatCount(size[limit.of])} ${limit.what}, and a Pauli network takes ${formatCount(limit.most)}.`
  );
}

export function networkCircuit(logical: LogicalCircuit, fromZero: boolean, region?: Region): NetworkCircuit {
  const { qubits, bits, parameters } = logical;
  const { rotations, cuts } = sizeOf(logical);
  const work = qubits * (rotations + (cuts + 1) * qubits ** 2);
  const width = Math.max(1, Math.min(MAX_WIDTH, Math.floor(SEARCH_BUDGET / work)));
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
    const { body, closing } = synthesizeNetwork(mergeRotations(program), { active, costs, width });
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
