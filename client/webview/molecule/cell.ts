import type { GeometryView } from "../../../server/src/protocol/geometry-view";
import { add, type Vector } from "./vectors";

/** The eight corners of a crystal's cell, or none. Bit k of a corner's index says whether it includes vector k. */
export function cellCorners({ cell }: Pick<GeometryView, "cell">): Vector[] {
  if (!cell) return [];
  return cell.reduce<Vector[]>(
    (corners, side) => [...corners, ...corners.map((corner) => add(corner, side))],
    [[0, 0, 0]],
  );
}
