// One-qubit gates as unit quaternions, U = w − i (x X + y Y + z Z), and the way back to few gates of a given set.
import { angleValue, ANGLE_TOLERANCE } from "../../circuit/angle";
import { type Gate, type GateName, gate } from "../../circuit/circuit";
import type { ComplexMatrix } from "../../circuit/gate-matrix";
import { ROTATION_NAMES, X, Y, Z } from "../clifford/conjugation";
import { axisOf, turnOf } from "./axes";

/** Indexed by Pauli letter: w, x, z, y. */
export type Quaternion = readonly [number, number, number, number];

export const NO_TURN: Quaternion = [1, 0, 0, 0];
const HADAMARD: Quaternion = [0, Math.SQRT1_2, Math.SQRT1_2, 0];
const QUARTER = Math.PI / 2;

export function turnAbout(axis: number, angle: number): Quaternion {
  const sine = Math.sin(angle / 2);
  return [Math.cos(angle / 2), axis === X ? sine : 0, axis === Z ? sine : 0, axis === Y ? sine : 0];
}

/** `first`, and then `second`. */
export function followedBy(first: Quaternion, second: Quaternion): Quaternion {
  if (first === NO_TURN) return second;
  const a = second;
  const b = first;
  return [
    a[0] * b[0] - a[X] * b[X] - a[Y] * b[Y] - a[Z] * b[Z],
    a[0] * b[X] + a[X] * b[0] + a[Y] * b[Z] - a[Z] * b[Y],
    a[0] * b[Z] + a[Z] * b[0] + a[X] * b[Y] - a[Y] * b[X],
    a[0] * b[Y] + a[Y] * b[0] + a[Z] * b[X] - a[X] * b[Z],
  ];
}

/** +1 if the cross product of the two axes points along the third. */
export function handedness(first: number, second: number): number {
  return (first === X && second === Y) || (first === Y && second === Z) || (first === Z && second === X) ? 1 : -1;
}

/** For a gate whose angles are fixed. */
export function quaternionOf(step: Gate): Quaternion {
  if (step.name === "h") return HADAMARD;
  if (step.name !== "u") return turnAbout(axisOf({ name: step.name, qubits: step.qubits }), angleValue(turnOf(step)!));
  const [theta, phi, lambda] = step.angles!.map((angle) => angleValue(angle));
  return followedBy(followedBy(turnAbout(Z, lambda), turnAbout(Y, theta)), turnAbout(Z, phi));
}

/** For a 2 × 2 unitary times any number. */
export function quaternionOfMatrix(m: ComplexMatrix): Quaternion {
  // Each part is its real value times one common complex factor, which the largest part reveals.
  const parts = [
    [m[0] + m[6], m[1] + m[7]],
    [-m[3] - m[5], m[2] + m[4]],
    [m[7] - m[1], m[0] - m[6]],
    [m[4] - m[2], m[5] - m[3]],
  ];
  const [real, imaginary] = parts.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a));
  const values = parts.map((part) => part[0] * real + part[1] * imaginary);
  const length = Math.hypot(...values);
  return [values[0] / length, values[1] / length, values[2] / length, values[3] / length];
}

/** The parts of a Clifford turn are ±√(k/4). Gives a small number that tells such turns apart, or −1 for another. */
export function cliffordKey(turn: Quaternion): number {
  let key = 0;
  for (let letter = 0; letter < 4; letter++) {
    const part = turn[letter];
    const quarters = Math.round(4 * part * Math.abs(part));
    if (Math.abs(Math.abs(part) - Math.sqrt(Math.abs(quarters)) / 2) > ANGLE_TOLERANCE / 10) return -1;
    key = 9 * key + quarters + 4;
  }
  return key;
}

/** In (−π, π], and exact if it is nearly a multiple of π/2. */
function tidy(angle: number): number {
  const turns = Math.round(angle / QUARTER);
  if (Math.abs(angle - turns * QUARTER) < ANGLE_TOLERANCE) return ((((turns + 1) % 4) + 4) % 4) * QUARTER - QUARTER;
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** The angles about `outer`, `middle` and `outer` again, in the order in which they act. */
function eulerAngles(turn: Quaternion, outer: number, middle: number): [number, number, number] {
  const third = handedness(outer, middle) * turn[outer ^ middle];
  const tilt = tidy(2 * Math.atan2(Math.hypot(turn[middle], third), Math.hypot(turn[0], turn[outer])));
  const halfSum = Math.atan2(turn[outer], turn[0]);
  const halfDifference = Math.atan2(third, turn[middle]);
  if (tilt === 0) return [0, 0, tidy(2 * halfSum)];
  if (tilt === Math.PI) return [0, tilt, tidy(2 * halfDifference)];
  return [tidy(halfSum - halfDifference), tilt, tidy(halfSum + halfDifference)];
}

const NAMED = (["h", "x", "z", "y", "s", "sdg", "sx", "sxdg"] as const).map((name) => ({
  name,
  turn: quaternionOf({ name, qubits: [] }),
}));

function isSameTurn(a: Quaternion, b: Quaternion): boolean {
  const sign = Math.sign(a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]);
  return sign !== 0 && a.every((part, index) => Math.abs(part - sign * b[index]) < ANGLE_TOLERANCE);
}

/** The set must pass `isUniversal`. */
export function gatesOfTurn(turn: Quaternion, qubit: number, allowed: ReadonlySet<GateName>): Gate[] {
  if (isSameTurn(turn, NO_TURN)) return [];
  const qubits = [qubit];
  const named = NAMED.find((candidate) => allowed.has(candidate.name) && isSameTurn(candidate.turn, turn));
  if (named) return [gate(named.name, qubits)];

  const about = (axis: number, angle: number): Gate[] =>
    tidy(angle) === 0 ? [] : [gate(ROTATION_NAMES[axis]!, qubits, tidy(angle))];
  const axes = [Z, Y, X].filter((axis) => allowed.has(ROTATION_NAMES[axis]!));
  const only = axes.find((axis) =>
    [X, Y, Z].every((other) => other === axis || Math.abs(turn[other]) < ANGLE_TOLERANCE),
  );
  if (only) return about(only, 2 * Math.atan2(turn[only], turn[0]));
  if (allowed.has("u")) {
    const [lambda, theta, phi] = eulerAngles(turn, Z, Y);
    return [gate("u", qubits, theta, phi, lambda)];
  }
  if (axes.length > 1) return eulerAngles(turn, axes[0], axes[1]).flatMap((angle, k) => about(axes[k % 2], angle));

  // sx = rz(−π/2) h rz(−π/2), and rx(θ) = h rz(θ) h.
  const [first, tilt, last] = eulerAngles(turn, Z, X);
  if (tilt === Math.PI && allowed.has("x")) return [gate("x", qubits), ...about(Z, last)];
  const pulse = gate(allowed.has("sx") ? "sx" : "h", qubits);
  const shift = pulse.name === "sx" ? QUARTER : 0;
  if (tilt === QUARTER) return [...about(Z, first + shift - QUARTER), pulse, ...about(Z, last + shift - QUARTER)];
  return [...about(Z, first + shift), pulse, ...about(Z, tilt + 2 * shift), pulse, ...about(Z, last + shift)];
}
