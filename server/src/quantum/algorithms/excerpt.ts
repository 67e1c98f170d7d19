// A circuit too long to hold is stood in for by a part of it, and its counts are scaled up.
import { range } from "../../numerics/matrix";
import type { Ansatz } from "../ansatz/ansatz";
import { circuitFor, type Register } from "../ansatz/to-circuit";
import type { Block, LogicalCircuit } from "../circuit/logical-circuit";
import { bitCount } from "../pauli/bits";

export interface Excerpt {
  readonly circuit: LogicalCircuit;
  /** The whole has this many times the gates and the depth. Absent if `circuit` is the whole. */
  readonly scale?: number;
}

export const MAX_ROTATIONS = 20_000;

/** An ansatz is compiled whole up to this many steps times qubits, which is about its number of gates. */
const MAX_ANSATZ_SIZE = 250_000;

/** The excerpt is made of runs, so that the compiler finds the cancellations between neighbours. */
const RUNS = 61;

export function rotationCount(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + (block.kind === "rotations" ? block.rotations.length : 0), 0);
}

/** In proportion to their gates, roughly. */
export function weightOf(blocks: readonly Block[]): number {
  let weight = 0;
  for (const block of blocks) {
    if (block.kind === "gates") weight += block.gates.length / 2;
    if (block.kind === "rotations") for (const { pauli } of block.rotations) weight += bitCount(pauli.x | pauli.z);
  }
  return weight;
}

/** The ansatz's circuit, or evenly spread runs of its steps. */
export function ansatzExcerpt(ansatz: Ansatz, register: Register): Excerpt {
  const room = Math.floor(MAX_ANSATZ_SIZE / register.encoding.qubits);
  if (ansatz.kind === "gates" || ansatz.steps.length <= room) return { circuit: circuitFor(ansatz, register) };
  const runLength = Math.floor(room / RUNS);
  const steps = range(0, RUNS).flatMap((run) => {
    const first = Math.floor(((run + 0.5) * ansatz.steps.length) / RUNS - runLength / 2);
    return ansatz.steps.slice(first, first + runLength);
  });
  return { circuit: circuitFor({ ...ansatz, steps }, register), scale: ansatz.steps.length / steps.length };
}
