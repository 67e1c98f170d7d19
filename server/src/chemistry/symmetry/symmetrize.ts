import { type Atom, distance, type Vector3 } from "../geometry/molecule";
import { add, centroid, dot, intoFrame, scale } from "../geometry/vectors";
import { Arrangement } from "./operations";
import { closedGroup, sitesOf } from "./point-group";

/** Each point becomes the mean of what the operations bring to its place. */
function averaged(arrangement: Arrangement, tolerance: number): readonly Vector3[] {
  const { points } = arrangement;
  const line = arrangement.line(tolerance);
  if (line) {
    const heights = points.map((point) => dot(point, line));
    const opposite = arrangement.permutationUnder((point) => scale(point, -1), tolerance);
    return heights.map((height, i) => scale(line, opposite ? (height - heights[opposite[i]]) / 2 : height));
  }
  const { operations } = closedGroup(arrangement, tolerance);
  if (operations.length === 0) return points;
  return points.map((_, i) =>
    centroid(operations.map(({ images, permutation }) => intoFrame(images, points[permutation[i]]))),
  );
}

/** Makes exact the symmetry that holds within `tolerance` (bohr). The molecule keeps its place and orientation. */
export function symmetrize(atoms: readonly Atom[], tolerance: number): readonly Atom[] {
  let current = atoms;
  // The operations are fitted to the atoms, so both improve with each round.
  for (let round = 0; round < 10; round++) {
    const arrangement = new Arrangement(sitesOf(current));
    const points = averaged(arrangement, tolerance);
    if (points.every((point, i) => distance(point, arrangement.points[i]) < 1e-12)) break;
    current = current.map((atom, i) => ({ ...atom, position: add(points[i], arrangement.origin) }));
  }
  return current;
}
