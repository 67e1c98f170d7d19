// Distances, angles and dihedrals along a chain of picked atoms.
import type { AtomView } from "../../../server/src/protocol/geometry-view";
import { cross, dot, length, subtract, unit, type Vector } from "./vectors";

const MAX_PICKED = 4;

const DEGREES = 180 / Math.PI;

export interface Measurement {
  /** `O1–H2`. */
  atoms: string;
  /** `0.9572 Å`. */
  value: string;
}

export const atomName = (atoms: readonly AtomView[], index: number): string => `${atoms[index].symbol}${index + 1}`;

/** Without the sign of a value that rounds to zero. */
const fixed = (value: number, decimals: number): string => (Number(value.toFixed(decimals)) + 0).toFixed(decimals);

function angle([a, b, c]: Vector[]): string {
  const [first, second] = [subtract(a, b), subtract(c, b)];
  return `${fixed(DEGREES * Math.atan2(length(cross(first, second)), dot(first, second)), 2)}°`;
}

/** IUPAC's sign: positive when, looking from b to c, the near bond turns clockwise to cover the far one. */
function dihedral([a, b, c, d]: Vector[]): string {
  const axis = unit(subtract(c, b));
  const [near, far] = [cross(unit(subtract(b, a)), axis), cross(axis, unit(subtract(d, c)))];
  if (Math.min(length(near), length(far)) < 1e-4) return "undefined: three atoms are in line";
  return `${fixed(DEGREES * Math.atan2(dot(cross(near, far), axis), dot(near, far)), 2)}°`;
}

function valueOf(positions: Vector[]): string {
  if (positions.length === 1) return `(${positions[0].map((coordinate) => fixed(coordinate, 4)).join(", ")}) Å`;
  if (positions.length === 2) return `${fixed(length(subtract(positions[0], positions[1])), 4)} Å`;
  return positions.length === 3 ? angle(positions) : dihedral(positions);
}

/** One atom's position, two atoms' distance, three atoms' angle or four atoms' dihedral. */
export function measure(atoms: readonly AtomView[], chain: readonly number[]): Measurement {
  return {
    atoms: chain.map((index) => atomName(atoms, index)).join("–"),
    value: valueOf(chain.map((index) => atoms[index].position)),
  };
}

/** The chain after a click on an atom: it leaves if it was there, and a fifth atom starts a new chain. */
export function togglePicked(chain: readonly number[], atom: number): number[] {
  if (chain.includes(atom)) return chain.filter((picked) => picked !== atom);
  return chain.length < MAX_PICKED ? [...chain, atom] : [atom];
}
