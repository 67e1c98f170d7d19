// A crystal's cell: three lattice vectors as rows, in bohr.
import { range } from "../../numerics/matrix";
import { type Atom, distance, type Vector3 } from "./molecule";
import { nearestNeighbours } from "./neighbours";
import { add, cross, dot, intoFrame, length, type Matrix3, outOfFrame, scale, subtract } from "./vectors";

export function mapCell([a, b, c]: Matrix3, change: (vector: Vector3, index: number) => Vector3): Matrix3 {
  return [change(a, 0), change(b, 1), change(c, 2)];
}

export function cellVolume([a, b, c]: Matrix3): number {
  return Math.abs(dot(a, cross(b, c)));
}

/** The rows whose products with a position are its fractional coordinates. */
function reciprocal([a, b, c]: Matrix3): Matrix3 {
  return mapCell([cross(b, c), cross(c, a), cross(a, b)], (normal) => scale(normal, 1 / dot(a, cross(b, c))));
}

/** The least distance between opposite faces; 0 for a flat cell. */
export function cellThickness(cell: Matrix3): number {
  return Math.min(...reciprocal(cell).map((normal) => 1 / length(normal))) || 0;
}

/** Whole copies in turn, the last vector's count varying fastest. */
export function replicated<A extends Atom>(atoms: readonly A[], cell: Matrix3, [first, second, third]: Vector3): A[] {
  return range(0, first * second * third).flatMap((copy) => {
    const shift = outOfFrame(cell, [
      Math.floor(copy / (second * third)),
      Math.floor(copy / third) % second,
      copy % third,
    ]);
    return atoms.map((atom) => ({ ...atom, position: add(atom.position, shift) }));
  });
}

/** Two atoms of which one is within `reach` of an image of the other. The cell must be thicker than twice that. */
export function overlapAcrossCells(atoms: readonly Atom[], cell: Matrix3, reach: number): [number, number] | undefined {
  const normals = reciprocal(cell);
  // Each atom goes into the cell, and is copied beyond each face whose opposite it is near.
  const images = atoms.flatMap((atom, index) => {
    const [xs, ys, zs] = intoFrame(normals, atom.position).map((fraction, axis) => {
      const whole = Math.floor(fraction);
      return fraction - whole < reach * length(normals[axis]) ? [whole, whole - 1] : [whole];
    });
    const shifts = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => outOfFrame(cell, [x, y, z]))));
    return shifts.map((shift) => ({ ...atom, index, position: subtract(atom.position, shift) }));
  });
  if (images.length < 2) return undefined;
  for (const [k, neighbour] of nearestNeighbours(images).entries()) {
    const [i, j] = [images[k].index, images[neighbour.index].index];
    if (neighbour.distance < reach && distance(atoms[i].position, atoms[j].position) >= reach)
      return [Math.min(i, j), Math.max(i, j)];
  }
  return undefined;
}
