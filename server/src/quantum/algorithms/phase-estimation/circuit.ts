// Textbook phase estimation has an ancilla for each bit and an inverse Fourier transform. The iterative form reuses one
// ancilla and corrects each bit by those measured before (Dobšíček et al., Phys. Rev. A 76, 030306, 2007).
import { range } from "../../../numerics/matrix";
import { formatCount } from "../../../support/quantities";
import { fixedAngle } from "../../circuit/angle";
import { type Gate, gate } from "../../circuit/circuit";
import type { Block, LogicalCircuit } from "../../circuit/logical-circuit";
import { bit } from "../../pauli/bits";
import { type Excerpt, MAX_ROTATIONS, rotationCount, weightOf } from "../excerpt";
import type { PhasePlan } from "./plan";

/**
 * One symmetric Trotter step, forwards in time if the control is 1 and backwards if it is 0. That costs one more Z on
 * each rotation, and each direction needs only half of the time.
 */
export function controlledStep(
  { fragments, time, steps }: PhasePlan,
  control: number,
  label = "Trotter step",
): Block[] {
  const duration = time / steps / 2;
  const blocks = fragments.map((terms, index): Block => {
    const share = index === fragments.length - 1 ? 1 : 0.5;
    const rotations = terms.map(({ pauli: { x, z }, coefficient }) => ({
      pauli: { x, z: z | bit(control) },
      angle: fixedAngle(-2 * coefficient * share * duration),
    }));
    return {
      kind: "rotations",
      label,
      detail: `Fragment ${index + 1} of ${fragments.length} of the Hamiltonian`,
      rotations,
    };
  });
  return [...blocks, ...blocks.slice(0, -1).reverse()];
}

function readout({ variant }: PhasePlan, digit: number, ancillaOf: (digit: number) => number): Gate[] {
  const ancilla = ancillaOf(digit);
  const corrections = range(0, digit).flatMap((earlier): Gate[] => {
    const angle = -Math.PI / 2 ** (digit - earlier);
    if (variant === "iterative") return [{ ...gate("rz", [ancilla], angle), condition: { bit: earlier, value: 1 } }];
    const other = ancillaOf(earlier);
    return [
      gate("rz", [ancilla], angle / 2),
      gate("rz", [other], angle / 2),
      gate("rzz", [other, ancilla], -angle / 2),
    ];
  });
  return [...corrections, gate("h", [ancilla])];
}

/** The least significant bit comes first. Where the whole is too long, the first rounds get one Trotter step each. */
export function phaseEstimationCircuit(preparation: LogicalCircuit, plan: PhasePlan): Excerpt {
  const { bits, variant } = plan;
  const digits = range(0, bits);
  const ancillas = variant === "iterative" ? 1 : bits;
  const ancillaOf = (digit: number): number => preparation.qubits + (digit % ancillas);
  const powerOf = (digit: number): number => 2 ** (bits - 1 - digit);
  const step = controlledStep(plan, preparation.qubits);
  const allSteps = plan.steps * (2 ** bits - 1);
  const room = Math.max(1, Math.floor(MAX_ROTATIONS / rotationCount(step)));
  const stepsKept = (digit: number): number => (allSteps <= room ? plan.steps * powerOf(digit) : Number(digit < room));

  const gates = (label: string, list: Gate[]): Block => ({ kind: "gates", label, gates: list });
  const measure = (digit: number): Gate => ({ ...gate("measure", [ancillaOf(digit)]), bit: digit });
  const evolution = (digit: number): Block[] => {
    const one = controlledStep(plan, ancillaOf(digit), `U^${formatCount(powerOf(digit))}`);
    return [gates("H", [gate("h", [ancillaOf(digit)])]), ...range(0, stepsKept(digit)).flatMap(() => one)];
  };
  const rounds =
    variant === "iterative"
      ? digits.flatMap((digit) => [
          ...(digit > 0 ? [gates("Reset", [gate("reset", [ancillaOf(digit)])])] : []),
          ...evolution(digit),
          gates(`Bit ${digit}`, [...readout(plan, digit, ancillaOf), measure(digit)]),
        ])
      : [
          ...digits.flatMap(evolution),
          gates(
            "Inverse QFT",
            digits.flatMap((digit) => readout(plan, digit, ancillaOf)),
          ),
          gates("Measure", digits.map(measure)),
        ];

  const blocks = preparation.blocks.concat(rounds);
  const wires = [
    ...preparation.wires,
    ...range(0, ancillas).map((index) => (ancillas > 1 ? `phase ${index}` : "phase")),
  ];
  const circuit = { qubits: wires.length, bits, parameters: preparation.parameters, wires, blocks };
  if (allSteps <= room || step.length === 0) return { circuit };
  return { circuit, scale: 1 + ((allSteps - Math.min(room, bits)) * weightOf(step)) / weightOf(blocks) };
}
