// Uses the determinants that a circuit can reach. An excitation turns each basis state by an angle that depends on a few
// parities of that state. Where some of those parities never occur together, fewer rotations give the same angles.
import { addAngles, type Angle, fixedAngle, isFixed, scaleAngle } from "../../circuit/angle";
import type { Block, LogicalCircuit, PauliRotation } from "../../circuit/logical-circuit";
import { maskOf, popCount } from "../../pauli/bits";

const MAX_QUBITS = 30;
/** Beyond so many states, nearly every pattern occurs. */
const MAX_STATES = 20_000;
const MAX_PARITIES = 3;

const isZero = (angle: Angle): boolean => isFixed(angle) && Math.abs(angle.constant) < 1e-13;
const signOf = (mask: number): number => (popCount(mask) & 1 ? -1 : 1);

/** Angles for the columns whose signed sums are the wanted ones, if there are any. */
function solve(signs: readonly (readonly number[])[], wanted: readonly Angle[]): Angle[] | undefined {
  const rows = signs.map((row, index) => ({ factors: [...row], angle: wanted[index] }));
  const size = signs[0].length;
  for (let column = 0; column < size; column++) {
    const found = rows.findIndex(({ factors }, index) => index >= column && Math.abs(factors[column]) > 1e-9);
    if (found < 0) return undefined;
    [rows[column], rows[found]] = [rows[found], rows[column]];
    const pivot = rows[column];
    for (const row of rows) {
      const ratio = row.factors[column] / pivot.factors[column];
      if (row === pivot || ratio === 0) continue;
      row.factors = row.factors.map((factor, k) => factor - ratio * pivot.factors[k]);
      row.angle = addAngles(row.angle, scaleAngle(pivot.angle, -ratio));
    }
  }
  if (!rows.slice(size).every(({ angle }) => isZero(angle))) return undefined;
  return rows.slice(0, size).map(({ factors, angle }, column) => scaleAngle(angle, 1 / factors[column]));
}

/** Adds the states that the rotations reach. They share their X mask; nothing is returned if they are too many. */
function pruneExcitation(rotations: readonly PauliRotation[], states: Set<number>): PauliRotation[] | undefined {
  const x = Number(rotations[0].pauli.x);
  const base = Number(rotations[0].pauli.z);
  // With P|b⟩ = i^(number of Y) (−1)^(z·b) |b ⊕ x⟩, a string acts as the first one times a sign.
  const relativeSign = (z: number, state: number): number =>
    ((popCount(x & z) - popCount(x & base)) & 2 ? -1 : 1) * signOf((z ^ base) & state);

  const strings = [base];
  const parities: number[] = [];
  for (const { pauli } of rotations) {
    if (strings.includes(Number(pauli.z))) continue;
    if (parities.push(Number(pauli.z) ^ base) > MAX_PARITIES) return undefined;
    strings.push(...strings.map((z) => z ^ parities.at(-1)));
  }
  const angleOn = (state: number): Angle =>
    rotations.reduce(
      (sum, { pauli, angle }) => addAngles(sum, scaleAngle(angle, relativeSign(Number(pauli.z), state))),
      fixedAngle(0),
    );

  const examples: { state: number; angle: Angle; turns: boolean }[] = [];
  for (const state of [...states]) {
    let pattern = 0;
    for (const parity of parities) pattern = 2 * pattern + (popCount(parity & state) & 1);
    examples[pattern] ??= { state, angle: angleOn(state), turns: !isZero(angleOn(state)) };
    if (examples[pattern].turns) states.add(state ^ x);
  }
  const found = Object.values(examples);
  if (!found.some(({ turns }) => turns)) return [];
  if (found.length === strings.length) return [...rotations];

  const subsets = Array.from({ length: 2 ** strings.length - 1 }, (_, index) => index + 1).sort(
    (a, b) => popCount(a) - popCount(b),
  );
  for (const subset of subsets.filter((set) => popCount(set) < rotations.length)) {
    const chosen = strings.filter((_, index) => subset & (1 << index));
    const signs = found.map(({ state }) => chosen.map((z) => relativeSign(z, state)));
    const angles = solve(
      signs,
      found.map(({ angle }) => angle),
    );
    if (angles) return chosen.map((z, index) => ({ pauli: { x: BigInt(x), z: BigInt(z) }, angle: angles[index] }));
  }
  return [...rotations];
}

/** The circuit makes the same state from |0…0⟩. */
export function pruneRotations(logical: LogicalCircuit): LogicalCircuit {
  let states = logical.qubits <= MAX_QUBITS ? new Set([0]) : undefined;
  const blocks = logical.blocks.map((block): Block => {
    if (!states || states.size > MAX_STATES || block.kind === "gates") {
      states = undefined;
    } else if (block.kind === "reference") {
      states = new Set([...states].map((state) => state ^ Number(maskOf(block.ones))));
    } else if (block.rotations.length > 0) {
      const sameFlips = block.rotations.every(({ pauli }) => pauli.x === block.rotations[0].pauli.x);
      const rotations = sameFlips ? pruneExcitation(block.rotations, states) : undefined;
      if (rotations) return { ...block, rotations };
      states = undefined;
    }
    return block;
  });
  return { ...logical, blocks };
}
