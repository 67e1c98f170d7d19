// Rewrites a circuit in the gates of a target.
import { type Angle, isFixed, quarterTurns } from "../../circuit/angle";
import { type Circuit, type Gate, type GateName, gate, rotationsOfU, withOrigin } from "../../circuit/circuit";
import { ROTATION_NAMES, X, Y, Z } from "../clifford/conjugation";
import { axisOf } from "./axes";
import {
  cliffordKey,
  followedBy,
  gatesOfTurn,
  handedness,
  NO_TURN,
  type Quaternion,
  quaternionOf,
  turnAbout,
} from "./one-qubit";

/** One step towards the allowed gates, by way of `cx`. */
function expand(step: Gate, allowed: ReadonlySet<GateName>): Gate[] {
  const { name, qubits, angles = [] } = step;
  const a = [qubits[0]];
  const b = [qubits[1]];
  const cx = gate("cx", qubits);
  if (name === "u") return rotationsOfU(step);
  if (name === "swap") return [cx, gate("cx", qubits.toReversed()), cx];
  if (name === "ecr") return [gate("s", a), gate("sx", b), cx, gate("x", a)];
  if (name === "rzz") {
    if (!((quarterTurns(angles[0]) ?? 0) % 2)) return [cx, gate("rz", b, angles[0]), cx];
    return [gate("cz", qubits), gate("rz", a, angles[0]), gate("rz", b, angles[0])];
  }
  if (name === "cz") {
    const viaCx = allowed.has("cx") || allowed.has("ecr");
    return viaCx
      ? [gate("h", b), cx, gate("h", b)]
      : [gate("rzz", qubits, Math.PI / 2), gate("sdg", a), gate("sdg", b)];
  }
  if (allowed.has("ecr")) return [gate("sdg", a), gate("sxdg", b), gate("ecr", qubits), gate("x", a)];
  return [gate("h", b), gate("cz", qubits), gate("h", b)];
}

/** cx, rz on its target, cx is one rzz. */
function gatherRzz({ qubits, gates }: Circuit): Gate[] {
  const kept: (Gate | undefined)[] = [];
  const onQubit = Array.from({ length: qubits }, (): number[] => []);
  for (const step of gates) {
    if (step.name === "cx" && !step.condition) {
      const [controlLine, targetLine] = step.qubits.map((qubit) => onQubit[qubit]);
      const [opening, middle] = targetLine.slice(-2).map((index) => kept[index]);
      const encloses = middle?.name === "rz" && !middle.condition && controlLine.at(-1) === targetLine.at(-2);
      if (encloses && opening?.name === "cx" && !opening.condition && opening.qubits[0] === step.qubits[0]) {
        kept[targetLine.pop()!] = undefined;
        kept[targetLine.at(-1)] = { ...middle, name: "rzz", qubits: step.qubits };
        continue;
      }
    }
    for (const qubit of step.qubits) onQubit[qubit].push(kept.length);
    kept.push(step);
  }
  return kept.filter((step) => step !== undefined);
}

/** With `merge`, each run of fixed one-qubit gates is multiplied out first. */
export function rebase(circuit: Circuit, names: readonly GateName[], merge: boolean): Circuit {
  const allowed = new Set<GateName>([...names, "measure", "reset"]);
  const gates: Gate[] = [];
  const waiting = new Array<Quaternion>(circuit.qubits).fill(NO_TURN);
  /** The gate of the given circuit that each waiting turn last came from. */
  const sources: Gate[] = [];

  // Most turns are Clifford gates, which come up again and again.
  const known = new Map<number, readonly Gate[]>();
  function gatesOf(turn: Quaternion, qubit: number): readonly Gate[] {
    const clifford = cliffordKey(turn);
    if (clifford < 0) return gatesOfTurn(turn, qubit, allowed);
    const key = clifford * circuit.qubits + qubit;
    if (!known.has(key)) known.set(key, gatesOfTurn(turn, qubit, allowed));
    return known.get(key)!;
  }

  function emit(step: Gate, source: Gate): void {
    if (step === source) gates.push(step);
    else gates.push(source.condition ? { ...source, angles: undefined, ...step } : withOrigin(step, source.origin));
  }

  function wait(qubit: number, turn: Quaternion, source: Gate): void {
    waiting[qubit] = followedBy(waiting[qubit], turn);
    sources[qubit] = source;
  }

  /** A closing rz may go on waiting, if the next gate commutes with it. */
  function flush(qubit: number, keepRz = false): void {
    if (waiting[qubit] === NO_TURN) return;
    const run = gatesOf(waiting[qubit], qubit);
    const kept = keepRz && run.at(-1)?.name === "rz" ? run.at(-1) : undefined;
    waiting[qubit] = kept ? quaternionOf(kept) : NO_TURN;
    for (let k = 0; k < run.length - (kept ? 1 : 0); k++) emit(run[k], sources[qubit]);
  }

  /** A quarter turn about the third axis carries an allowed axis onto the wanted one. */
  function addSymbolic(qubit: number, axis: number, angle: Angle, source: Gate): void {
    const native = [axis, Z, X, Y].find((letter) => allowed.has(ROTATION_NAMES[letter]!)) ?? Z;
    const carry = (handedness(native, axis) * Math.PI) / 2;
    if (native !== axis) wait(qubit, turnAbout(native ^ axis, -carry), source);
    flush(qubit, native === Z);
    const name = ROTATION_NAMES[native]!;
    emit(allowed.has(name) ? gate(name, [qubit], angle) : gate("u", [qubit], 0, 0, angle), source);
    if (native !== axis) wait(qubit, turnAbout(native ^ axis, carry), source);
  }

  function add(step: Gate, source: Gate, merging: boolean): void {
    const { name, qubits, angles } = step;
    const turns = qubits.length === 1 && name !== "measure" && name !== "reset";
    if (turns && (merging || !allowed.has(name)) && (angles?.every(isFixed) ?? true)) {
      wait(qubits[0], quaternionOf(step), source);
    } else if (allowed.has(name)) {
      for (let place = 0; place < qubits.length; place++) flush(qubits[place], merging && axisOf(step, place) === Z);
      emit(step, source);
    } else if (turns && name !== "u") {
      addSymbolic(qubits[0], axisOf({ name, qubits }), angles![0], source);
    } else {
      for (const part of expand(step, allowed)) add(part, source, merging);
    }
  }

  for (const step of merge && allowed.has("rzz") ? gatherRzz(circuit) : circuit.gates) {
    const merging = merge && !step.condition;
    if (!merging) for (const qubit of step.qubits) flush(qubit);
    add(step, step, merging);
    if (!merging) for (const qubit of step.qubits) flush(qubit);
  }
  for (let qubit = 0; qubit < circuit.qubits; qubit++) flush(qubit);
  return { ...circuit, gates };
}
