// Histograms of circuits, from a state vector (with trajectories under noise) or from a density matrix.
import type { Random } from "../../numerics/random";
import { isUnitary, splitFinalMeasurements } from "../circuit/circuit";
import { type Histogram, type NoiseModel, type ShotRequest, wholeCircuit } from "./backend";
import { followHistories, stepsOf } from "./branching";
import { DensityMatrix } from "./density-matrix";
import { EXACT_SHARING, randomSharing, type Sharing } from "./draws";
import { hasGateNoise } from "./noise";
import type { Register } from "./register";
import { Statevector } from "./statevector";

export interface Simulation {
  readonly noise: NoiseModel;
  /** Use a density matrix. */
  readonly mixed: boolean;
  readonly random: Random;
}

type Tally = Map<number, number>;

export function addToTally(tally: Tally, outcome: number, share: number): void {
  if (share > 0) tally.set(outcome, (tally.get(outcome) ?? 0) + share);
}

export function histogramOf(tally: Tally, shots: number): Histogram {
  const outcomes = Array.from(Int32Array.from(tally.keys()).sort());
  const total = shots === Infinity ? 1 : shots;
  return { outcomes, frequencies: outcomes.map((outcome) => tally.get(outcome)! / total), shots };
}

function misread(tally: Tally, bit: number, probability: number, sharing: Sharing): Tally {
  const recorded: Tally = new Map();
  for (const [outcome, share] of tally) {
    const flipped = sharing.part(share, probability);
    addToTally(recorded, outcome, share - flipped);
    addToTally(recorded, outcome ^ (1 << bit), flipped);
  }
  return recorded;
}

/** Runs the request on a register, which it changes. */
function measure(register: Register, request: ShotRequest, { noise, mixed, random }: Simulation): Histogram {
  const circuit = wholeCircuit(request);
  const { body, measurements } = splitFinalMeasurements(circuit);
  const exact = request.shots === Infinity;
  const sharing = exact ? EXACT_SHARING : randomSharing(random);
  const overwritten = measurements.reduce((mask, { bit }) => mask | (1 << bit!), 0);
  let tally: Tally = new Map();
  const start = { register, share: exact ? 1 : request.shots, bits: 0 };
  followHistories(stepsOf(body, noise, mixed), start, sharing, (end) => {
    sharing.spread(end.share, 2 ** circuit.qubits, end.register.probabilities(), (index, share) => {
      let outcome = end.bits & ~overwritten;
      for (const { qubits, bit } of measurements) outcome |= ((index >> qubits[0]) & 1) << bit!;
      addToTally(tally, outcome, share);
    });
  });
  if (noise.readoutError) for (const { bit } of measurements) tally = misread(tally, bit!, noise.readoutError, sharing);
  return histogramOf(tally, request.shots);
}

/** For requests with one preparation, which is simulated once if it always ends in the same state. */
export function measureAll(requests: readonly ShotRequest[], simulation: Simulation): Histogram[] {
  const { preparation } = requests[0];
  const { noise, mixed } = simulation;
  const newRegister = (): Register => new (mixed ? DensityMatrix : Statevector)(preparation.qubits);
  if (!preparation.gates.every(isUnitary) || (hasGateNoise(noise) && !mixed)) {
    return requests.map((request) => {
      using register = newRegister();
      return measure(register, request, simulation);
    });
  }
  using prepared = newRegister();
  followHistories(
    stepsOf(preparation, noise, mixed),
    { register: prepared, share: 1, bits: 0 },
    EXACT_SHARING,
    () => {},
  );
  const nothing = { ...preparation, gates: [] };
  return requests.map((request, index) => {
    using copy = index < requests.length - 1 ? prepared.copy() : undefined;
    return measure(copy ?? prepared, { ...request, preparation: nothing }, simulation);
  });
}
