// The channels that follow a gate: exactly for a density matrix, and as random events for a trajectory.
import { type ComplexMatrix, gateMatrix } from "../circuit/gate-matrix";
import type { NoiseModel } from "./backend";
import type { Operation } from "./fusion";
import type { Register } from "./register";

/** One way in which a random event can go. */
export interface Branch {
  readonly probability: number;
  readonly operations: readonly Operation[];
  /** What a measurement records. */
  readonly record?: { readonly bit: number; readonly value: number };
}

export type RandomEvent = (register: Register) => readonly Branch[];

export function hasGateNoise(noise: NoiseModel = {}): boolean {
  return Boolean(noise.depolarizing1q || noise.depolarizing2q || noise.amplitudeDamping || noise.phaseDamping);
}

export function realMatrix(...elements: number[]): ComplexMatrix {
  return elements.flatMap((element) => [element, 0]);
}

export function probabilityOfOne(register: Register, qubit: number): number {
  const [z] = register.expectations([{ x: 0n, z: 1n << BigInt(qubit) }]);
  return Math.min(1, Math.max(0, (1 - z) / 2));
}

/** Depolarising, then both kinds of damping, as one map of (ρ₀₀, ρ₁₀, ρ₀₁, ρ₁₁). */
function oneQubitChannel(depolarizing: number, { amplitudeDamping = 0, phaseDamping = 0 }: NoiseModel): ComplexMatrix {
  const coherence = (1 - depolarizing) * Math.sqrt((1 - amplitudeDamping) * (1 - phaseDamping));
  const rises = (depolarizing / 2) * (1 - amplitudeDamping);
  const stays = (1 - depolarizing / 2) * (1 - amplitudeDamping);
  // prettier-ignore
  return realMatrix(
    1 - rises, 0, 0, 1 - stays,
    0, coherence, 0, 0,
    0, 0, coherence, 0,
    rises, 0, 0, stays,
  );
}

/** What follows a gate on these qubits of a density matrix over `qubitCount`. */
export function noiseChannels(qubits: readonly number[], qubitCount: number, noise: NoiseModel): Operation[] {
  const channels: Operation[] = [];
  if (qubits.length === 2 && noise.depolarizing2q) {
    channels.push({
      qubits: [...qubits, ...qubits.map((qubit) => qubit + qubitCount)],
      probability: noise.depolarizing2q,
    });
  }
  const depolarizing = qubits.length === 1 ? (noise.depolarizing1q ?? 0) : 0;
  if (depolarizing || noise.amplitudeDamping || noise.phaseDamping) {
    const matrix = oneQubitChannel(depolarizing, noise);
    for (const qubit of qubits) channels.push({ qubits: [qubit, qubit + qubitCount], matrix });
  }
  return channels;
}

const PAULIS = (["x", "y", "z"] as const).map((name) => gateMatrix({ name }));

function depolarizingEvent(qubits: readonly number[], probability: number): RandomEvent {
  const count = 4 ** qubits.length;
  const branches = Array.from({ length: count }, (_, letters): Branch => {
    const operations = qubits.flatMap((qubit, place) => {
      const letter = (letters >> (2 * place)) & 3;
      return letter ? [{ qubits: [qubit], matrix: PAULIS[letter - 1] }] : [];
    });
    return { probability: probability / count + (letters ? 0 : 1 - probability), operations };
  });
  return () => branches;
}

function decayEvent(qubit: number, damping: number): RandomEvent {
  return (register) => {
    const excited = probabilityOfOne(register, qubit);
    const survives = 1 - damping * excited;
    const staying = realMatrix(1 / Math.sqrt(survives), 0, 0, Math.sqrt((1 - damping) / survives));
    const falling = realMatrix(0, 1 / Math.sqrt(excited), 0, 0);
    return [
      { probability: survives, operations: [{ qubits: [qubit], matrix: staying }] },
      { probability: 1 - survives, operations: [{ qubits: [qubit], matrix: falling }] },
    ];
  };
}

/** Phase damping is a Z with probability (1 − √(1 − λ)) / 2. */
function dephasingEvent(qubit: number, damping: number): RandomEvent {
  const probability = (1 - Math.sqrt(1 - damping)) / 2;
  const branches = [
    { probability: 1 - probability, operations: [] },
    { probability, operations: [{ qubits: [qubit], matrix: PAULIS[2] }] },
  ];
  return () => branches;
}

/** What follows a gate on these qubits of a pure state. */
export function noiseEvents(qubits: readonly number[], noise: NoiseModel): RandomEvent[] {
  const depolarizing = qubits.length === 1 ? noise.depolarizing1q : noise.depolarizing2q;
  const events = depolarizing ? [depolarizingEvent(qubits, depolarizing)] : [];
  for (const qubit of qubits) {
    if (noise.amplitudeDamping) events.push(decayEvent(qubit, noise.amplitudeDamping));
    if (noise.phaseDamping) events.push(dephasingEvent(qubit, noise.phaseDamping));
  }
  return events;
}
