// Cheap circuits for commuting rotations that flip the same qubits, as those of an excitation do under any mapping.
// They differ only by Z strings. CNOTs bring each such string onto one control qubit and the rest onto one target, which
// leaves a multiplexed rotation: one CZ between neighbours in Gray code. Without parity strings, that is 2 CNOTs for a
// single, 13 for a double (Yordanov et al., Phys. Rev. A 102, 062612) and 9 for a one-parameter coupled exchange.
import { type Gate, gate, inverseGates, twoQubitCount } from "../../circuit/circuit";
import type { PauliRotation } from "../../circuit/logical-circuit";
import { X, Z } from "../clifford/conjugation";
import { PauliTable } from "../clifford/pauli-table";
import { ladderCnots, ladderGates } from "../decompose";

/** CZ and then CX on the same qubits, with one CNOT. */
export function czThenCx(control: number, target: number): Gate[] {
  return [gate("sdg", [control]), gate("sdg", [target]), gate("cx", [control, target]), gate("s", [target])];
}

class Excitation {
  private readonly table: PauliTable;
  /** The Clifford gates before the rotations, which are undone after them. */
  private readonly way: Gate[] = [];
  private readonly controls: number[] = [];

  constructor(
    qubits: number,
    private readonly rotations: readonly PauliRotation[],
  ) {
    const paulis = rotations.map(({ pauli }) => pauli);
    this.table = PauliTable.of(qubits, paulis);
  }

  gates(): Gate[] {
    this.gatherParityString();
    this.gatherDifferences();
    const target = this.gatherOntoTarget();
    const link = this.lastLink(target);
    if (link && this.controls.length === 1) return this.withTwoCnots(link);

    const core = this.multiplexer(target, link?.qubits[1]);
    const back = inverseGates(this.way);
    if (link && core.at(-1).name === "cz" && core.at(-1).qubits[0] === link.qubits[1]) {
      core.pop();
      back.splice(back.indexOf(link), 1, ...czThenCx(target, link.qubits[1]));
    }
    return [...this.way, ...core, ...back];
  }

  private add(step: Gate): void {
    this.way.push(step);
    this.table.conjugate(step);
  }

  private chain(qubits: readonly number[]): void {
    for (let k = 1; k < qubits.length; k++) this.add(gate("cx", [qubits[k - 1], qubits[k]]));
  }

  /** Outermost and ascending, so that it cancels against the next excitation's. */
  private gatherParityString(): void {
    const { table } = this;
    this.chain(table.support(0).filter((qubit) => this.rotations.every((_, row) => table.get(row, qubit) === Z)));
  }

  /** Until the rotations differ only by Z on the controls. */
  private gatherDifferences(): void {
    const { table, controls } = this;
    for (;;) {
      let shortest: number[] = [];
      for (let row = 1; row < table.rows; row++) {
        const difference: number[] = [];
        for (let qubit = 0; qubit < table.qubits; qubit++) {
          if (table.get(row, qubit) !== table.get(0, qubit) && !controls.includes(qubit)) difference.push(qubit);
        }
        if (difference.length > 0 && (shortest.length === 0 || difference.length < shortest.length))
          shortest = difference;
      }
      if (shortest.length === 0) return;
      this.chain(shortest);
      controls.push(shortest.at(-1));
    }
  }

  private gatherOntoTarget(): number {
    const { table } = this;
    const flipped = table.support(0).filter((qubit) => table.get(0, qubit) & X);
    const target = flipped.find((qubit) => this.lastLink(qubit)) ?? flipped[0];
    for (const qubit of flipped) if (qubit !== target) this.add(gate("cx", [target, qubit]));
    for (const qubit of table.support(0)) {
      if (qubit !== target && !this.controls.includes(qubit)) this.add(gate("cz", [qubit, target]));
    }
    return target;
  }

  /** A CNOT from the target to a control that commutes with the rest of the way. */
  private lastLink(target: number): Gate | undefined {
    const touched = new Set<number>();
    for (const step of this.way.toReversed()) {
      const first = step.qubits[0];
      const second = step.qubits[1];
      if (step.name === "cx" && second === target) return undefined;
      if (first === target && this.controls.includes(second) && !touched.has(second)) return step;
      touched.add(first).add(second);
    }
    return undefined;
  }

  /** Without the link, the rotations are about XX and YY, up to one-qubit gates. One CNOT parts them. */
  private withTwoCnots(link: Gate): Gate[] {
    const { table } = this;
    const [target, control] = link.qubits;
    this.way.splice(this.way.indexOf(link), 1);
    table.conjugate(link);
    if (table.get(0, target) !== table.get(0, control)) this.add(gate("s", [target]));
    for (const step of [gate("sx", [target]), gate("sx", [control]), link]) this.add(step);
    const core = this.rotations.map(({ angle }, row) => table.rotation(row, table.support(row)[0], angle));
    return [...this.way, ...core, ...inverseGates(this.way)];
  }

  /** Gray code changes its highest bit last, on the way back to 0, so `closing` is made that bit. */
  private multiplexer(target: number, closing: number | undefined): Gate[] {
    const { table } = this;
    const controls = this.controls.toSorted((a, b) => Number(b === closing) - Number(a === closing));
    const stops = this.rotations.map(({ angle }, row) => {
      const pattern = controls.map((qubit) => table.get(row, qubit) === Z);
      let parity = 0;
      const rank = pattern.map((set) => (parity ^= Number(set))).join("");
      return { pattern, rank, rotation: [table.rotation(row, target, angle)] };
    });
    stops.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
    const home = { pattern: controls.map(() => false), rotation: [] };
    const core: Gate[] = [];
    let here = home.pattern as readonly boolean[];
    for (const { pattern, rotation } of [...stops, home]) {
      for (let k = controls.length - 1; k >= 0; k--)
        if (pattern[k] !== here[k]) core.push(gate("cz", [controls[k], target]));
      core.push(...rotation);
      here = pattern;
    }
    return core;
  }
}

/** The rotations must commute. */
export function excitationGates(qubits: number, rotations: readonly PauliRotation[]): Gate[] {
  const byFlips = new Map<bigint, PauliRotation[]>();
  for (const rotation of rotations) {
    if (!byFlips.has(rotation.pauli.x)) byFlips.set(rotation.pauli.x, []);
    byFlips.get(rotation.pauli.x)!.push(rotation);
  }
  return [...byFlips].flatMap(([flips, group]) => {
    if (flips === 0n || group.length === 1) return group.flatMap(ladderGates);
    const gates = new Excitation(qubits, group).gates();
    return twoQubitCount({ gates }) < ladderCnots(group) ? gates : group.flatMap(ladderGates);
  });
}
