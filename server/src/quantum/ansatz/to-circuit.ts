// An ansatz as the blocks that the compiler takes, named as a chemist reads them.
import { addAngles, type Angle, scaleAngle } from "../circuit/angle";
import type { Block, LogicalCircuit, PauliRotation } from "../circuit/logical-circuit";
import { type Encoding, wireNames } from "../mappings/encoding";
import { antihermitianPart, hermitianPart, occupationProduct } from "../mappings/operators";
import { spinOrbitalName } from "../mappings/spin-orbitals";
import type { PauliTerm } from "../pauli/pauli-string";
import type { Ansatz, Excitation, Step, Turn } from "./ansatz";
import { laddersOf } from "./excitations";
import { preparationBlocks } from "./state-preparation";

export interface Register {
  readonly encoding: Encoding;
  /** The number by which the user knows each active orbital. */
  readonly orbitalNumbers: readonly number[];
}

/** exp(−i angle Σ coefficient · string), for each part in turn; equal strings become one rotation. */
function rotationsOf(parts: readonly { terms: readonly PauliTerm[]; angle: Angle }[]): PauliRotation[] {
  const rotations: PauliRotation[] = [];
  for (const { terms, angle } of parts) {
    for (const { pauli, coefficient } of terms) {
      const own = scaleAngle(angle, 2 * coefficient);
      const same = rotations.findIndex((other) => other.pauli.x === pauli.x && other.pauli.z === pauli.z);
      if (same < 0) rotations.push({ pauli, angle: own });
      else rotations[same] = { pauli, angle: addAngles(rotations[same].angle, own) };
    }
  }
  return rotations.filter(({ pauli, angle }) => (pauli.x | pauli.z) !== 0n && angle.terms.length > 0);
}

function stepRotations(step: Step, encoding: Encoding): PauliRotation[] {
  if (step.kind === "phase") {
    return rotationsOf([
      { terms: hermitianPart(encoding, [occupationProduct(step.spinOrbitals, -1)]), angle: step.angle },
    ]);
  }
  const generator = (excitation: Excitation): PauliTerm[] =>
    antihermitianPart(encoding, [
      { ladders: laddersOf(excitation), factor: 2, withoutStrings: excitation.kind === "qubit" },
    ]);
  return rotationsOf(step.turns.map(({ excitation, angle }) => ({ terms: generator(excitation), angle })));
}

/** `2α 2β → 4α 4β`, with what kind of step it is. */
export function describeStep(step: Step, orbitalNumbers: readonly number[]): { label: string; detail: string } {
  const names = (spinOrbitals: readonly number[]): string =>
    spinOrbitals.map((s) => spinOrbitalName(s, orbitalNumbers)).join(" ");
  if (step.kind === "phase") {
    return {
      label: `n(${names(step.spinOrbitals)})`,
      detail: step.spinOrbitals.length === 1 ? "Phase of an occupied spin orbital" : "Jastrow phase of two electrons",
    };
  }
  const arrow = ({ excitation: { from, to } }: Turn): string => `${names(from)} → ${names(to)}`;
  const [first] = step.turns;
  if (step.turns.length > 1) {
    return { label: `CEO ${arrow(first)}`, detail: `Coupled exchange of ${step.turns.map(arrow).join(" and ")}` };
  }
  const rank = first.excitation.from.length === 1 ? "Single" : "Double";
  return { label: arrow(first), detail: `${rank} ${first.excitation.kind} excitation` };
}

export function circuitFor(ansatz: Ansatz, { encoding, orbitalNumbers }: Register): LogicalCircuit {
  if (ansatz.kind === "gates") return ansatz.circuit;
  const steps = ansatz.steps.flatMap((step): Block[] => {
    const rotations = stepRotations(step, encoding);
    return rotations.length > 0 ? [{ kind: "rotations", ...describeStep(step, orbitalNumbers), rotations }] : [];
  });
  return {
    qubits: encoding.qubits,
    bits: 0,
    parameters: ansatz.initial.length,
    wires: wireNames(encoding, orbitalNumbers),
    blocks: [...preparationBlocks(ansatz.start, encoding, ansatz.densePreparation), ...steps],
  };
}
