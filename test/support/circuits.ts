// Random circuits, and a slow simulator that shares no code with the real one.
import fc from "fast-check";
import { type Angle, angleValue, fixedAngle } from "../../server/src/quantum/circuit/angle";
import { type Circuit, type Gate, type GateName, gate } from "../../server/src/quantum/circuit/circuit";
import type { Block, LogicalCircuit } from "../../server/src/quantum/circuit/logical-circuit";
import { commute, type PauliString } from "../../server/src/quantum/pauli/pauli-string";
import { assertClose } from "./assertions";

export const PARAMETERS = [0.37, -1.21, 2.03];

export function pauli(letters: string): PauliString {
  const mask = (wanted: string) =>
    [...letters].reduce((sum, letter, q) => sum | (BigInt(wanted.includes(letter)) << BigInt(q)), 0n);
  return { x: mask("XY"), z: mask("ZY") };
}

export function logicalOf(qubits: number, blocks: readonly Block[], bits = 0): LogicalCircuit {
  return {
    qubits,
    bits,
    parameters: PARAMETERS.length,
    wires: Array.from({ length: qubits }, (_, q) => `q${q}`),
    blocks,
  };
}

export function timesPauli(state: Float64Array, { x, z }: PauliString) {
  const result = new Float64Array(state.length);
  for (let index = 0; index < state.length / 2; index++) {
    let [real, imaginary] = [state[2 * index], state[2 * index + 1]];
    for (let bit = 1; bit < state.length / 2; bit *= 2) {
      if (Number(z) & index & bit) [real, imaginary] = [-real, -imaginary];
      if (Number(z & x) & bit) [real, imaginary] = [-imaginary, real];
    }
    result[2 * (index ^ Number(x))] = real;
    result[2 * (index ^ Number(x)) + 1] = imaginary;
  }
  return result;
}

/** exp(−i angle P / 2). */
function rotate(state: Float64Array, string: PauliString, angle: number) {
  const turned = timesPauli(state, string);
  return state.map(
    (part, k) => Math.cos(angle / 2) * part + Math.sin(angle / 2) * (k % 2 ? -turned[k - 1] : turned[k + 1]),
  );
}

/** Each gate as Pauli rotations, up to a global phase. Fixed angles are in quarter turns. */
function rotationsOf(name: GateName, [a, b, c]: number[]): [string, number][] {
  const quarters = (text: string) =>
    text.split(" ").map((word): [string, number] => [word.slice(2), (Number(word.slice(0, 2)) * Math.PI) / 2]);
  const fixed = { x: "+2X", y: "+2Y", z: "+2Z", s: "+1Z", sdg: "-1Z", sx: "+1X", sxdg: "-1X", h: "+1Z +1X +1Z" };
  const pairs = { cx: "+1ZX -1ZI -1IX", cz: "+1ZZ -1ZI -1IZ", ecr: "+1ZX +2XI", swap: "+1XX +1YY +1ZZ" };
  // prettier-ignore
  if (name === "u") return [["Z", c], ["Y", a], ["Z", b]];
  return name.startsWith("r") ? [[name.slice(1).toUpperCase(), a]] : quarters({ ...fixed, ...pairs }[name as "x"]);
}

export function zeroState(qubits: number) {
  return new Float64Array(2 << qubits).fill(1, 0, 1);
}

export function randomState(qubits: number) {
  const state = Float64Array.from({ length: 2 << qubits }, (_, k) => Math.sin(1 + 7.3 * k * k));
  const length = Math.sqrt(state.reduce((sum, part) => sum + part * part, 0));
  return state.map((part) => part / length);
}

export function slowGates(state: Float64Array, gates: readonly Gate[], parameters: readonly number[] = PARAMETERS) {
  for (const { name, qubits, angles = [] } of gates) {
    const values = angles.map((angle) => angleValue(angle, parameters));
    for (const [letters, angle] of rotationsOf(name, values)) {
      const spread = Array.from({ length: Math.max(...qubits) + 1 }, (_, q) => letters[qubits.indexOf(q)] ?? "I");
      state = rotate(state, pauli(spread.join("")), angle);
    }
  }
  return state;
}

export function slowLogical(
  state: Float64Array,
  { blocks }: LogicalCircuit,
  parameters: readonly number[] = PARAMETERS,
) {
  for (const block of blocks) {
    if (block.kind === "gates") state = slowGates(state, block.gates, parameters);
    else if (block.kind === "reference") state = block.ones.reduce((old, q) => slowGates(old, [gate("x", [q])]), state);
    else for (const turn of block.rotations) state = rotate(state, turn.pauli, angleValue(turn.angle, parameters));
  }
  return state;
}

export function slowExpectation(state: Float64Array, string: PauliString) {
  return timesPauli(state, string).reduce((sum, part, k) => sum + part * state[k], 0);
}

/** The state with qubit q moved to `wires[q]`. */
export function moveState(state: Float64Array, wires: readonly number[]) {
  const moved = new Float64Array(state.length);
  for (let index = 0; index < state.length / 2; index++) {
    const place = wires.reduce((sum, wire, q) => sum | (((index >> q) & 1) << wire), 0);
    moved.set(state.subarray(2 * index, 2 * index + 2), 2 * place);
  }
  return moved;
}

/** Up to a global phase. */
export function assertSameState(actual: Float64Array, expected: Float64Array) {
  const real = actual.reduce((sum, part, k) => sum + part * expected[k], 0);
  const imaginary = actual.reduce(
    (sum, part, k) => sum + (k % 2 ? part * expected[k - 1] : -part * expected[k + 1]),
    0,
  );
  const turned = (k: number) => real * expected[k] + imaginary * (k % 2 ? expected[k - 1] : -expected[k + 1]);
  assertClose(
    Math.abs(actual.length - expected.length) + Math.abs(Math.hypot(real, imaginary) - 1),
    0,
    1e-9,
    "overlap",
  );
  assertClose(
    actual.reduce((most, part, k) => Math.max(most, Math.abs(part - turned(k))), 0),
    0,
    1e-8,
    "amplitudes",
  );
}

const fixedAngles = fc.oneof(
  fc.integer({ min: -8, max: 8 }).map((eighths) => fixedAngle((eighths * Math.PI) / 4)),
  fc.integer({ min: -700, max: 700 }).map((hundredths) => fixedAngle(hundredths / 100)),
);

const symbolicAngles: fc.Arbitrary<Angle> = fc
  .tuple(fc.nat(PARAMETERS.length - 1), fc.constantFrom(1, -1, 0.25), fc.constantFrom(0, 0, Math.PI / 2))
  .map(([parameter, factor, constant]) => ({ constant, terms: [{ parameter, factor }] }));

const ONE_QUBIT: GateName[] = ["x", "y", "z", "h", "h", "s", "sdg", "sx", "sxdg", "rx", "ry", "rz", "rz", "u"];
const TWO_QUBIT: GateName[] = ["cx", "cx", "cx", "cx", "cx", "cz", "cz", "cz", "ecr", "swap", "rzz", "rzz"];

export function randomGates(qubits: number, maxLength: number, symbolic = true): fc.Arbitrary<Gate[]> {
  const angle = symbolic ? fc.oneof(fixedAngles, symbolicAngles) : fixedAngles;
  const names = fc.constantFrom(...ONE_QUBIT, ...(qubits > 1 ? TWO_QUBIT : []));
  const one = fc.tuple(names, fc.nat(qubits - 1), fc.nat(Math.max(0, qubits - 2)), angle, angle, angle);
  const gates = one.map(([name, first, step, ...angles]) => {
    const wires = TWO_QUBIT.includes(name) ? [first, (first + 1 + step) % qubits] : [first];
    return gate(name, wires, ...angles.slice(0, name === "u" ? 3 : Number(name.startsWith("r"))));
  });
  return fc.array(gates, { maxLength, size: "max" });
}

export function randomCircuits(maxQubits: number, maxLength: number): fc.Arbitrary<Circuit> {
  return fc
    .integer({ min: 1, max: maxQubits })
    .chain((qubits) =>
      randomGates(qubits, maxLength, false).map((gates) => ({ qubits, bits: 0, parameters: 0, gates })),
    );
}

export function commutingStrings(qubits: number, sameFlips: boolean): fc.Arbitrary<PauliString[]> {
  const mask = fc.noBias(fc.nat(2 ** qubits - 1)).map(BigInt);
  return fc.array(fc.record({ x: mask, z: mask }), { minLength: 1, maxLength: 16, size: "max" }).map((strings) => {
    const kept: PauliString[] = [];
    for (const { x, z } of strings) {
      const string = { x: sameFlips ? strings[0].x : x, z };
      if (kept.every((other) => commute(other, string))) kept.push(string);
    }
    return kept;
  });
}

/** The rotations of an excitation under Jordan-Wigner, whose two or four qubits are written `*`, as in `*Z*I**`. */
export function excitation(shape: string, parameter = 0): Block {
  const ends = [...shape].filter((letter) => letter === "*").length;
  const patterns =
    ends === 2 ? ["+XY", "-YX"] : ["+XXXY", "+XXYX", "-XYXX", "+XYYY", "-YXXX", "+YXYY", "-YYXY", "-YYYX"];
  const rotations = patterns.map(([sign, ...letters]) => ({
    pauli: pauli(shape.replace(/\*/g, () => letters.shift()!)),
    angle: { constant: 0, terms: [{ parameter, factor: Number(`${sign}2`) / patterns.length }] },
  }));
  return { kind: "rotations", label: shape, rotations };
}

function randomBlocks(qubits: number): fc.Arbitrary<Block> {
  const angles = fc.array(fc.oneof(fixedAngles, symbolicAngles, symbolicAngles), { minLength: 16, maxLength: 16 });
  const rotations = fc
    .tuple(fc.oneof(commutingStrings(qubits, true), commutingStrings(qubits, false)), angles)
    .map(([strings, turns]): Block => ({
      kind: "rotations",
      label: "R",
      rotations: strings.map((p, k) => ({ pauli: p, angle: turns[k] })),
    }));
  return fc.oneof(
    rotations,
    randomGates(qubits, 25).map((gates): Block => ({ kind: "gates", label: "G", gates })),
  );
}

function randomExcitations(qubits: number): fc.Arbitrary<Block> {
  const wires = [...Array(qubits).keys()];
  const ends = (count: number) => fc.subarray(wires, { minLength: count, maxLength: count });
  return fc.tuple(fc.oneof(ends(2), ends(4)), fc.nat(2)).map(([chosen, parameter]) => {
    const letterOn = (q: number) => (chosen.includes(q) ? "*" : chosen.filter((end) => end < q).length % 2 ? "Z" : "I");
    return excitation(wires.map(letterOn).join(""), parameter);
  });
}

/** Half of them are anything at all; half are excitations from a reference state. */
export function randomLogicalCircuits(): fc.Arbitrary<LogicalCircuit> {
  const withReference = (qubits: number, blocks: fc.Arbitrary<Block>) =>
    fc
      .tuple(fc.subarray([...Array(qubits).keys()]), fc.array(blocks, { maxLength: 6, size: "max" }))
      .map(([ones, rest]) => logicalOf(qubits, [{ kind: "reference", label: "HF", ones }, ...rest]));
  return fc.oneof(
    fc.integer({ min: 1, max: 5 }).chain((qubits) => withReference(qubits, randomBlocks(qubits))),
    fc.integer({ min: 4, max: 6 }).chain((qubits) => withReference(qubits, randomExcitations(qubits))),
  );
}
