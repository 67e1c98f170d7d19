// Places a circuit's qubits on a region and routes it. Routing it forwards and then backwards leaves the qubits where
// the first gates want them, which is SABRE's way to find a placement.
import { seededRandom } from "../../../numerics/random";
import { type Circuit, moveGates, splitFinalMeasurements, twoQubitCount } from "../../circuit/circuit";
import type { Region } from "./region";
import { Router } from "./sabre";

export interface Routed {
  readonly circuit: Circuit;
  /** For each qubit, its wire at the start and at the end. */
  readonly start: readonly number[];
  readonly layout: readonly number[];
}

/** Two-qubit gates routed in all trials together. */
const TRIAL_BUDGET = 12_000;
const MAX_TRIALS = 12;

function shuffled(size: number, seed: number): number[] {
  const random = seededRandom(seed);
  const keys = Array.from({ length: size }, random);
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}

/** With `fixedStart`, the qubits are already placed. */
export function route(circuit: Circuit, region: Region, fixedStart?: readonly number[]): Routed {
  const { body, measurements } = splitFinalMeasurements(circuit);
  const forwards = new Router(body, region);
  const backwards = fixedStart ? undefined : new Router({ ...body, gates: body.gates.toReversed() }, region);
  const trials = Math.max(1, Math.min(MAX_TRIALS, Math.floor(TRIAL_BUDGET / (twoQubitCount(body) + 1))));

  let best = { start: [] as readonly number[], seed: 0, cost: Infinity };
  const attempt = (start: readonly number[], seed: number): number[] => {
    const { cost, layout } = forwards.route(start, seededRandom(seed), false);
    if (cost < best.cost) best = { start, seed, cost };
    return layout;
  };
  for (let seed = 0; seed < trials && best.cost > 0; seed++) {
    const end = attempt(fixedStart ?? (seed === 0 ? [...region.qubits.keys()] : shuffled(circuit.qubits, seed)), seed);
    if (backwards && best.cost > 0) attempt(backwards.route(end, seededRandom(seed), false).layout, seed);
  }
  const { gates, layout } = forwards.route(best.start, seededRandom(best.seed), true);
  return { circuit: { ...circuit, gates: gates.concat(moveGates(measurements, layout)) }, start: best.start, layout };
}
