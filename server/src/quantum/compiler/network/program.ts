// A unitary circuit as Pauli rotations followed by one Clifford gate C. The Clifford gates are moved to the end, which
// changes the strings of the rotations that they pass.
import { addAngles, type Angle, isFullTurn, scaleAngle } from "../../circuit/angle";
import { type Gate, inverseGate, rotationsOfU } from "../../circuit/circuit";
import type { PauliRotation } from "../../circuit/logical-circuit";
import { bit, maskOf } from "../../pauli/bits";
import { isClifford, X, Z } from "../clifford/conjugation";
import { PauliTable } from "../clifford/pauli-table";
import { axisOf } from "../gates/axes";

export interface Turn {
  readonly angle: Angle;
  readonly origin?: number;
}

export type Instruction = Gate | (PauliRotation & Turn);

export interface PauliProgram {
  /** One row for each rotation, and then C† X C and C† Z C for each qubit. */
  readonly table: PauliTable;
  readonly turns: readonly Turn[];
}

/** A unitary gate as a Clifford gate or as rotations. */
export function instructionsOf(step: Gate): Instruction[] {
  if (isClifford(step)) return [step];
  const { qubits, origin } = step;
  if (step.name === "u") return rotationsOfU(step).flatMap((part) => instructionsOf({ ...part, origin }));
  const mask = (letter: number): bigint => (axisOf(step) & letter ? maskOf(qubits) : 0n);
  return [{ pauli: { x: mask(X), z: mask(Z) }, angle: step.angles![0], origin }];
}

export function programOf(qubits: number, instructions: readonly Instruction[]): PauliProgram {
  const turns = instructions.filter((instruction) => "pauli" in instruction);
  const outputs = [...Array(qubits).keys()].flatMap((q) => [
    { x: bit(q), z: 0n },
    { x: 0n, z: bit(q) },
  ]);
  const table = PauliTable.of(qubits, [...turns.map(({ pauli }) => pauli), ...outputs]);
  let first = turns.length;
  for (const instruction of instructions.toReversed()) {
    if ("pauli" in instruction) first--;
    else table.conjugate(inverseGate(instruction), first);
  }
  return { table, turns: turns.map(({ angle, origin }) => ({ angle, origin })) };
}

/** Joins rotations about one string if those between them commute with it, and drops those that do nothing. */
export function mergeRotations({ table, turns }: PauliProgram): PauliProgram {
  const merged: (Turn | undefined)[] = [...turns];
  const latest = new Map<string, number>();
  turns.forEach((turn, row) => {
    const support = table.support(row);
    const key = support.map((qubit) => 4 * qubit + table.get(row, qubit)).join();
    const earlier = latest.get(key) ?? -1;
    let between = row - 1;
    while (earlier >= 0 && between > earlier && !(merged[between] && table.anticommute(between, row))) between--;
    if (support.length === 0 || isFullTurn(turn.angle)) {
      merged[row] = undefined;
    } else if (earlier >= 0 && between === earlier && merged[earlier]) {
      const angle = addAngles(
        merged[earlier].angle,
        scaleAngle(turn.angle, table.signs[row] === table.signs[earlier] ? 1 : -1),
      );
      merged[earlier] = isFullTurn(angle) ? undefined : { ...merged[earlier], angle };
      merged[row] = undefined;
    } else {
      latest.set(key, row);
    }
  });
  const rows = [...table.signs.keys()].filter((row) => row >= turns.length || merged[row]);
  return { table: table.select(rows), turns: merged.filter((turn) => turn !== undefined) };
}
