import type { Vector3 } from "./molecule";

/** A 3 × 3 matrix by rows. As a frame, its rows are the axes. */
export type Matrix3 = readonly [Vector3, Vector3, Vector3];

export const UNIT_AXES: Matrix3 = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function add(a: Vector3, b: Vector3): Vector3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vector3, b: Vector3): Vector3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(vector: Vector3, factor: number): Vector3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(vector: Vector3): number {
  return Math.sqrt(dot(vector, vector));
}

export function unit(vector: Vector3): Vector3 {
  const size = length(vector);
  return [vector[0] / size, vector[1] / size, vector[2] / size];
}

export function centroid(points: readonly Vector3[]): Vector3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / points.length);
}

/** The part of a vector at right angles to a unit axis. */
export function rejection(vector: Vector3, axis: Vector3): Vector3 {
  return subtract(vector, scale(axis, dot(vector, axis)));
}

/** A unit vector at right angles to a unit axis, as near as can be to a coordinate axis (x before y before z). */
export function perpendicular(axis: Vector3): Vector3 {
  const sizes = axis.map(Math.abs);
  return unit(rejection(UNIT_AXES[sizes.indexOf(Math.min(...sizes))], axis));
}

/** The right-handed frame whose first axis lies along `first` and whose second points towards `second`. */
export function frameOf(first: Vector3, second: Vector3): Matrix3 {
  const x = unit(first);
  const y = unit(rejection(second, x));
  return [x, y, cross(x, y)];
}

/** The coordinates of a vector in a frame. */
export function intoFrame(frame: Matrix3, vector: Vector3): Vector3 {
  return [dot(frame[0], vector), dot(frame[1], vector), dot(frame[2], vector)];
}

/** The vector that has these coordinates in a frame. */
export function outOfFrame(frame: Matrix3, coordinates: Vector3): Vector3 {
  const along = (k: number): number =>
    frame[0][k] * coordinates[0] + frame[1][k] * coordinates[1] + frame[2][k] * coordinates[2];
  return [along(0), along(1), along(2)];
}

/** Right-handed rotation about a unit axis through the origin, in radians (Rodrigues' formula). */
export function rotate(vector: Vector3, axis: Vector3, angle: number): Vector3 {
  const across = rejection(vector, axis);
  const turned = add(scale(across, Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle)));
  return add(subtract(vector, across), turned);
}

/** The angle at b, in radians. */
export function bondAngle(a: Vector3, b: Vector3, c: Vector3): number {
  const [u, v] = [subtract(a, b), subtract(c, b)];
  return Math.atan2(length(cross(u, v)), dot(u, v));
}

/** In radians, positive when a must turn clockwise to cover d, seen from b towards c (IUPAC). */
export function dihedralAngle(a: Vector3, b: Vector3, c: Vector3, d: Vector3): number {
  const axis = unit(subtract(c, b));
  const [near, far] = [rejection(subtract(a, b), axis), rejection(subtract(d, c), axis)];
  return Math.atan2(dot(cross(near, far), axis), dot(near, far));
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Cosine and sine of an angle in degrees, exact at multiples of 90°, so that straight stays straight. */
export function cosineAndSine(degrees: number): [number, number] {
  const values: [number, number] = [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE)];
  return degrees % 90 === 0 ? [Math.round(values[0]) + 0, Math.round(values[1]) + 0] : values;
}
