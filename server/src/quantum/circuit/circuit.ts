import { type Angle, angleValue, fixedAngle, isFixed, scaleAngle } from "./angle";

export type { Angle };

/** Named as in OpenQASM 3. A rotation is exp(−i angle P / 2). Global phase is not kept. */
export type GateName =
  | ("x" | "y" | "z" | "h" | "s" | "sdg" | "sx" | "sxdg" | "rx" | "ry" | "rz" | "u")
  | ("cx" | "cz" | "ecr" | "swap" | "rzz")
  | ("measure" | "reset");

export interface Gate {
  readonly name: GateName;
  /** The control comes first. */
  readonly qubits: readonly number[];
  readonly angles?: readonly Angle[];
  /** The classical bit that `measure` writes. */
  readonly bit?: number;
  /** The gate acts only if that classical bit has that value. */
  readonly condition?: { readonly bit: number; readonly value: 0 | 1 };
  /** The block of the logical circuit that it came from. */
  readonly origin?: number;
}

/** Starts from |0…0⟩. Qubit q is bit q of a basis state's index. */
export interface Circuit {
  readonly qubits: number;
  readonly bits: number;
  readonly parameters: number;
  readonly gates: readonly Gate[];
}

export function gate(name: GateName, qubits: readonly number[], ...angles: (Angle | number)[]): Gate {
  if (angles.length === 0) return { name, qubits };
  return { name, qubits, angles: angles.map((angle) => (typeof angle === "number" ? fixedAngle(angle) : angle)) };
}

/** A circuit just large enough for its gates' bits and parameters. */
export function circuitOf(qubits: number, gates: readonly Gate[]): Circuit {
  let bits = 0;
  let parameters = 0;
  for (const { bit = -1, condition, angles = [] } of gates) {
    bits = Math.max(bits, bit + 1, (condition?.bit ?? -1) + 1);
    for (const { terms } of angles) for (const term of terms) parameters = Math.max(parameters, term.parameter + 1);
  }
  return { qubits, bits, parameters, gates };
}

/** It is neither a measurement nor a reset, and always acts. */
export function isUnitary({ name, condition }: Gate): boolean {
  return name !== "measure" && name !== "reset" && !condition;
}

export function bindParameters(circuit: Circuit, values: ArrayLike<number>): Circuit {
  const bind = (step: Gate): Gate =>
    !step.angles || step.angles.every(isFixed)
      ? step
      : { ...step, angles: step.angles.map((angle) => fixedAngle(angleValue(angle, values))) };
  return { ...circuit, parameters: 0, gates: circuit.gates.map(bind) };
}

/** u(θ, φ, λ) is rz(λ), then ry(θ), then rz(φ). */
export function rotationsOfU({ qubits, angles = [] }: Gate): Gate[] {
  return [gate("rz", qubits, angles[2]), gate("ry", qubits, angles[0]), gate("rz", qubits, angles[1])];
}

const INVERSE_NAMES: Partial<Record<GateName, GateName>> = { s: "sdg", sdg: "s", sx: "sxdg", sxdg: "sx" };

export function inverseGate(step: Gate): Gate {
  if (step.name === "measure" || step.name === "reset") throw new Error(`A ${step.name} has no inverse.`);
  const name = INVERSE_NAMES[step.name];
  if (!step.angles) return name ? { ...step, name } : step;
  const angles = step.angles.map((angle) => scaleAngle(angle, -1));
  return { ...step, angles: step.name === "u" ? [angles[0], angles[2], angles[1]] : angles };
}

export function inverseGates(gates: readonly Gate[]): Gate[] {
  return gates.map(inverseGate).reverse();
}

/** Spelled out, because spreading objects is slow and this runs for every gate. */
export function withOrigin(step: Gate, origin: number | undefined, qubits = step.qubits): Gate {
  const { name, angles } = step;
  if (step.bit !== undefined || step.condition) return { ...step, qubits, origin };
  return angles ? { name, qubits, angles, origin } : { name, qubits, origin };
}

/** The gate with each qubit q moved to `wires[q]`. */
export function moveGate(step: Gate, wires: readonly number[]): Gate {
  return withOrigin(
    step,
    step.origin,
    step.qubits.map((qubit) => wires[qubit]),
  );
}

export function moveGates(gates: readonly Gate[], wires: readonly number[]): Gate[] {
  return gates.map((step) => moveGate(step, wires));
}

export function twoQubitCount({ gates }: Pick<Circuit, "gates">): number {
  return gates.reduce((count, { qubits }) => (qubits.length === 2 ? count + 1 : count), 0);
}

/** The longest chain of gates that share a qubit or a classical bit. */
export function depthOf({ qubits, bits, gates }: Circuit): number {
  const reached = new Int32Array(qubits + bits);
  gates.forEach((step) => {
    const wires = wiresOf(step, qubits);
    let layer = 0;
    for (let k = 0; k < wires.length; k++) if (reached[wires[k]] > layer) layer = reached[wires[k]];
    for (let k = 0; k < wires.length; k++) reached[wires[k]] = layer + 1;
  });
  return reached.reduce((depth, layer) => Math.max(depth, layer), 0);
}

/** Its qubits, then the classical bits that it reads or writes, which are numbered on from `qubits`. */
export function wiresOf(step: Gate, qubits: number): readonly number[] {
  if (step.bit === undefined && !step.condition) return step.qubits;
  const bits = new Set([step.bit, step.condition?.bit].filter((bit) => bit !== undefined));
  return [...step.qubits, ...[...bits].map((bit) => qubits + bit)];
}

/** Takes out the measurements on which nothing depends: they can all be made at the end. */
export function splitFinalMeasurements(circuit: Circuit): { body: Circuit; measurements: Gate[] } {
  const usedLater = new Uint8Array(circuit.qubits + circuit.bits);
  const gates: Gate[] = [];
  const measurements: Gate[] = [];
  for (let index = circuit.gates.length - 1; index >= 0; index--) {
    const step = circuit.gates[index];
    const wires = wiresOf(step, circuit.qubits);
    const final = step.name === "measure" && !step.condition && wires.every((wire) => !usedLater[wire]);
    (final ? measurements : gates).push(step);
    for (const wire of wires) usedLater[wire] = 1;
  }
  return { body: { ...circuit, gates: gates.reverse() }, measurements: measurements.reverse() };
}
