// What to run on a backend for one energy, and how to read its outcomes.
import type { Circuit, Gate } from "../circuit/circuit";
import { popCount } from "../pauli/bits";

/** ±value, by the parity of the classical bits in the mask: + for even. */
export interface Reading {
  readonly bits: number;
  readonly value: number;
}

/** Commuting terms that one circuit measures. */
export interface MeasurementGroup {
  /** Which of the plan's preparations it follows. */
  readonly preparation: number;
  /** The change of basis and the `measure` gates, compiled for the target. */
  readonly ending: readonly Gate[];
  readonly shots: number;
  readonly terms: readonly Reading[];
  /** The conserved parities that its outcomes show. Each reads +1 in a shot without errors. */
  readonly checks: readonly Reading[];
}

export interface MeasurementPlan {
  /** The identity, and terms that are known without measuring. */
  readonly constant: number;
  /** Compiled, with symbolic angles. */
  readonly preparations: readonly Circuit[];
  /** Classical bits that each ending writes. */
  readonly bits: number;
  readonly groups: readonly MeasurementGroup[];
}

export function wholeCircuit(plan: MeasurementPlan, group: MeasurementGroup): Circuit {
  const preparation = plan.preparations[group.preparation];
  return { ...preparation, bits: plan.bits, gates: [...preparation.gates, ...group.ending] };
}

/** The sum of some readings in one shot. Classical bit b is bit b of `outcome`. */
export function readOutcome(readings: readonly Reading[], outcome: number): number {
  let sum = 0;
  for (const { bits, value } of readings) sum += popCount(bits & outcome) & 1 ? -value : value;
  return sum;
}
