// Changes to a geometry. Atoms count from 0, lengths are in bohr and angles in radians.
import { gaussian, seededRandom } from "../../numerics/random";
import { InputError } from "../../support/errors";
import { distance, type Vector3 } from "./molecule";
import {
  add,
  bondAngle,
  cross,
  dihedralAngle,
  dot,
  frameOf,
  intoFrame,
  length,
  outOfFrame,
  perpendicular,
  rotate,
  scale,
  subtract,
  unit,
} from "./vectors";

/** What an edit does to each atom that moves. */
export type Motion = (point: Vector3) => Vector3;

export function badEdit(message: string): never {
  throw new InputError({ code: "bad-edit", message });
}

function direction(from: Vector3, to: Vector3): Vector3 {
  if (distance(from, to) < 1e-8) badEdit("Two of these atoms are at one place, so they give no direction.");
  return unit(subtract(to, from));
}

/** The normal of the plane through three points, unless they are in line. */
function normalOf(a: Vector3, b: Vector3, c: Vector3): Vector3 | undefined {
  const normal = cross(direction(b, a), direction(b, c));
  return length(normal) > 1e-6 ? unit(normal) : undefined;
}

export function turning(centre: Vector3, axis: Vector3, angle: number): Motion {
  return (point) => add(centre, rotate(subtract(point, centre), axis, angle));
}

/** A right-handed turn about the line from a to b. */
export function turningAbout(a: Vector3, b: Vector3, angle: number): Motion {
  return turning(a, direction(a, b), angle);
}

/** Moves b along the bond. */
export function settingBond(a: Vector3, b: Vector3, bond: number): Motion {
  const shift = scale(direction(a, b), bond - distance(a, b));
  return (point) => add(point, shift);
}

/** Turns c about b, in the plane of the three; a straight angle bends towards a coordinate axis. */
export function settingAngle(a: Vector3, b: Vector3, c: Vector3, angle: number): Motion {
  const line = direction(b, a);
  return turning(b, normalOf(a, b, c) ?? cross(line, perpendicular(line)), angle - bondAngle(a, b, c));
}

/** Turns d about the bond from b to c. */
export function settingDihedral(a: Vector3, b: Vector3, c: Vector3, d: Vector3, angle: number): Motion {
  if (!normalOf(a, b, c) || !normalOf(b, c, d))
    badEdit("Three of these atoms are in line, so they have no dihedral angle.");
  return turningAbout(b, c, angle - dihedralAngle(a, b, c, d));
}

/** Puts a at the origin and b on the given unit axis, by the smallest turn. */
export function aligningBond(a: Vector3, b: Vector3, axis: Vector3): Motion {
  const bond = direction(a, b);
  const normal = cross(bond, axis);
  const angle = Math.atan2(length(normal), dot(bond, axis));
  const pivot = length(normal) > 1e-12 ? unit(normal) : perpendicular(axis);
  return (point) => rotate(subtract(point, a), pivot, angle);
}

/** Puts a at the origin, b on the first axis, and c in the plane of the two, on the second's positive side. */
export function aligningPlane(a: Vector3, b: Vector3, c: Vector3, first: Vector3, second: Vector3): Motion {
  if (!normalOf(b, a, c)) badEdit("These three atoms are in line, so they give no plane.");
  const [from, to] = [frameOf(subtract(b, a), subtract(c, a)), frameOf(first, second)];
  return (point) => outOfFrame(to, intoFrame(from, subtract(point, a)));
}

/** Adds normal noise of the given standard deviation to each coordinate. */
export function shaking(deviation: number, seed: number): Motion {
  const random = seededRandom(seed);
  return (point) => add(point, scale([gaussian(random), gaussian(random), gaussian(random)], deviation));
}
