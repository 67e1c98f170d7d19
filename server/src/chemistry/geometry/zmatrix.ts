// Internal coordinates to positions, and back. Lengths keep their unit; angles are in degrees.
import { distance, type Vector3 } from "./molecule";
import {
  add,
  bondAngle,
  cosineAndSine,
  cross,
  dihedralAngle,
  frameOf,
  length,
  outOfFrame,
  RADIANS_PER_DEGREE,
  rejection,
  scale,
  subtract,
  unit,
  UNIT_AXES,
} from "./vectors";

/** Up to three earlier rows, from 0, and the distance, angle and dihedral that the atom makes with them. */
export interface InternalCoordinates {
  readonly references: readonly number[];
  readonly values: readonly number[];
}

/** Three atoms whose angle has a smaller sine than this are in line. */
const IN_LINE = 1e-6;

export interface Placement {
  readonly position: Vector3;
  /** The dihedral's atoms are in line, so it was measured from a coordinate plane, and that affects the shape. */
  readonly arbitrary: boolean;
}

/**
 * Where the next atom goes. The first is at the origin, the second on +z, and the third in the xz plane on the side of
 * +x. The atoms that define its bond and angle must not coincide.
 */
export function placeAtom(earlier: readonly Vector3[], { references, values }: InternalCoordinates): Placement {
  const [bonded, bent, twisted] = [0, 1, 2].map((k) => earlier[references[k]] as Vector3 | undefined);
  if (!bonded) return { position: [0, 0, 0], arbitrary: false };
  if (!bent) return { position: add(bonded, [0, 0, values[0]]), arbitrary: false };

  const axis = unit(subtract(bonded, bent));
  const isOffAxis = (point: Vector3): boolean =>
    length(rejection(subtract(point, bent), axis)) > IN_LINE * distance(point, bent);
  const defined = twisted !== undefined && isOffAxis(twisted);
  const zero = defined ? subtract(twisted, bent) : UNIT_AXES[Math.abs(axis[0]) < 0.9 ? 0 : 1];
  const [cosine, sine] = cosineAndSine(values[1]);
  const [towards, across] = cosineAndSine(values[2] ?? 0);
  const offset = outOfFrame(frameOf(axis, zero), [-cosine, sine * towards, sine * across]);
  const arbitrary = !defined && Math.abs(sine) > IN_LINE && earlier.some(isOffAxis);
  return { position: add(bonded, scale(offset, values[0])), arbitrary };
}

/** The candidate with the least cost; the first wins a near tie. */
function cheapest(count: number, cost: (index: number) => number): number {
  let [best, least] = [-1, Infinity];
  for (let index = 0; index < count; index++) {
    const value = cost(index);
    if (value < least - 1e-6) [best, least] = [index, value];
  }
  return best;
}

/** A Z-matrix for the points in their order. Each refers to near neighbours, and avoids dihedrals about a straight angle. */
export function zMatrixOf(points: readonly Vector3[]): InternalCoordinates[] {
  return points.map((point, row) => {
    if (row === 0) return { references: [], values: [] };
    const bonded = cheapest(row, (k) => distance(point, points[k]));
    const bond = distance(point, points[bonded]);
    if (row === 1) return { references: [bonded], values: [bond] };

    const bent = cheapest(row, (k) => (k === bonded ? Infinity : distance(points[bonded], points[k])));
    const angle = bondAngle(point, points[bonded], points[bent]) / RADIANS_PER_DEGREE;
    if (row === 2) return { references: [bonded, bent], values: [bond, angle] };

    const axis = subtract(points[bonded], points[bent]);
    const twisted = cheapest(row, (k) => {
      if (k === bonded || k === bent) return Infinity;
      const arm = subtract(points[k], points[bent]);
      const sine = length(cross(axis, arm)) / (length(axis) * length(arm));
      return sine > 0.2 ? length(arm) : 1e9 * (1 - sine);
    });
    const dihedral = dihedralAngle(point, points[bonded], points[bent], points[twisted]) / RADIANS_PER_DEGREE;
    return { references: [bonded, bent, twisted], values: [bond, angle, dihedral] };
  });
}
