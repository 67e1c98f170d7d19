// Removes gates that undo each other, and joins rotations about one axis.
import { addAngles, isFullTurn } from "../../circuit/angle";
import { type Circuit, type Gate, type GateName, isUnitary } from "../../circuit/circuit";
import { ROTATION_NAMES } from "../clifford/conjugation";
import { axisOf, turnOf } from "./axes";

const SELF_INVERSE = new Set<GateName>(["h", "cx", "cz", "ecr", "swap"]);
const SYMMETRIC = new Set<GateName>(["cz", "swap", "rzz"]);

function canJoin(earlier: Gate, later: Gate): boolean {
  const a = earlier.qubits;
  const b = later.qubits;
  if (a.length !== b.length || !isUnitary(earlier)) return false;
  if (a.length === 1)
    return later.name === "h" ? earlier.name === "h" : axisOf(later) > 0 && axisOf(later) === axisOf(earlier);
  if (earlier.name !== later.name) return false;
  return (a[0] === b[0] && a[1] === b[1]) || (SYMMETRIC.has(later.name) && a[0] === b[1] && a[1] === b[0]);
}

function join(earlier: Gate, later: Gate): Gate | undefined {
  if (SELF_INVERSE.has(later.name)) return undefined;
  const angle = addAngles(turnOf(earlier)!, turnOf(later)!);
  if (isFullTurn(angle)) return undefined;
  const name = later.qubits.length === 2 ? "rzz" : ROTATION_NAMES[axisOf(later)]!;
  return { name, qubits: earlier.qubits, angles: [angle], origin: earlier.origin };
}

/** A gate looks back for a partner through at most `reach` gates that commute with it on each qubit. */
export function cancelGates(circuit: Circuit, reach: number): Circuit {
  const kept: (Gate | undefined)[] = [];
  const onQubit = Array.from({ length: circuit.qubits }, (): number[] => []);

  /** Where the nearest partner stands among the gates of one of its qubits, or −1. */
  function findPartner(step: Gate, place: number): number {
    const qubit = step.qubits[place];
    const line = onQubit[qubit];
    const axis = axisOf(step, place);
    for (let position = line.length - 1; position >= Math.max(0, line.length - 1 - reach); position--) {
      const earlier = kept[line[position]]!;
      if (canJoin(earlier, step)) return position;
      if (axis === 0 || axis !== axisOf(earlier, earlier.qubits[0] === qubit ? 0 : 1)) break;
    }
    return -1;
  }

  for (const step of circuit.gates) {
    if (step.angles?.length === 1 && isFullTurn(step.angles[0])) continue;
    const first = isUnitary(step) ? findPartner(step, 0) : -1;
    const second = first >= 0 && step.qubits.length === 2 ? findPartner(step, 1) : first;
    if (second < 0) {
      for (const qubit of step.qubits) onQubit[qubit].push(kept.length);
      kept.push(step);
      continue;
    }
    const index = onQubit[step.qubits[0]][first];
    kept[index] = join(kept[index]!, step);
    if (!kept[index]) step.qubits.forEach((qubit, place) => onQubit[qubit].splice(place ? second : first, 1));
  }
  return { ...circuit, gates: kept.filter((step) => step !== undefined) };
}
