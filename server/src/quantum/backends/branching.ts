// Runs all shots of a circuit together. They share one register until a random event parts them, so the cost follows
// the number of distinct histories, and each shot is still an independent draw.
import type { Circuit, Gate } from "../circuit/circuit";
import { gateMatrix } from "../circuit/gate-matrix";
import type { NoiseModel } from "./backend";
import type { Sharing } from "./draws";
import type { Operation } from "./fusion";
import { type Branch, noiseChannels, noiseEvents, probabilityOfOne, type RandomEvent, realMatrix } from "./noise";
import type { Register } from "./register";

export interface Step {
  readonly condition: Gate["condition"];
  readonly action: Operation | RandomEvent;
}

/** A measurement, or a reset: a measurement that is not recorded and ends in 0. */
function collapseEvent({ name, qubits, bit = 0 }: Gate, readoutError: number): RandomEvent {
  return (register) => {
    const one = probabilityOfOne(register, qubits[0]);
    return [1 - one, one].flatMap((probability, value): Branch[] => {
      const elements = [0, 0, 0, 0];
      elements[name === "reset" ? value : 3 * value] = 1 / Math.sqrt(probability);
      const operations = [{ qubits, matrix: realMatrix(...elements) }];
      if (name === "reset") return [{ probability, operations }];
      return [
        { probability: probability * (1 - readoutError), operations, record: { bit, value } },
        { probability: probability * readoutError, operations, record: { bit, value: 1 - value } },
      ];
    });
  };
}

/** `mixed` says that the register is a density matrix. */
export function stepsOf({ qubits, gates }: Circuit, noise: NoiseModel, mixed: boolean): Step[] {
  const steps: Step[] = [];
  const noiseByQubits = new Map<number, Step["action"][]>();
  for (const step of gates) {
    const { condition } = step;
    if (step.name === "measure" || step.name === "reset") {
      steps.push({ condition, action: collapseEvent(step, noise.readoutError ?? 0) });
      continue;
    }
    steps.push({ condition, action: { qubits: step.qubits, matrix: gateMatrix(step) } });
    const key = step.qubits[0] + qubits * ((step.qubits[1] ?? -1) + 1);
    let actions = noiseByQubits.get(key);
    actions ??= mixed ? noiseChannels(step.qubits, qubits, noise) : noiseEvents(step.qubits, noise);
    noiseByQubits.set(key, actions);
    for (const action of actions) steps.push({ condition, action });
  }
  return steps;
}

/** Shots that have the same history so far. */
export interface History {
  readonly register: Register;
  readonly share: number;
  readonly bits: number;
}

function divide(share: number, branches: readonly Branch[], sharing: Sharing): { branch: Branch; share: number }[] {
  const possible = branches.filter(({ probability }) => probability > 0);
  const parts = [];
  let left = 1;
  for (const [index, branch] of possible.entries()) {
    const part = index === possible.length - 1 ? share : sharing.part(share, branch.probability / left);
    if (part > 0) parts.push({ branch, share: part });
    share -= part;
    left -= branch.probability;
    if (share <= 0) break;
  }
  return parts;
}

function take({ operations, record }: Branch, register: Register, bits: number): number {
  for (const operation of operations) register.apply(operation);
  return record ? (bits & ~(1 << record.bit)) | (record.value << record.bit) : bits;
}

/** Calls `finish` at the end of each history. The register is changed. */
export function followHistories(
  steps: readonly Step[],
  start: History,
  sharing: Sharing,
  finish: (history: History) => void,
): void {
  const follow = (from: number, { register, share, bits }: History): void => {
    for (let index = from; index < steps.length; index++) {
      const { condition, action } = steps[index];
      if (condition && ((bits >> condition.bit) & 1) !== condition.value) continue;
      if (typeof action !== "function") {
        register.apply(action);
        continue;
      }
      // The largest part keeps the register, so at most log₂(shots) copies are alive.
      const [largest, ...others] = divide(share, action(register), sharing).sort((a, b) => b.share - a.share);
      for (const part of others) {
        using copy = register.copy();
        follow(index + 1, { register: copy, share: part.share, bits: take(part.branch, copy, bits) });
      }
      share = largest.share;
      bits = take(largest.branch, register, bits);
    }
    finish({ register, share, bits });
  };
  follow(0, start);
}
