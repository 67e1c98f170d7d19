// The frames in which a subgroup of D2h might hold, and which of them convention prefers.
import type { Vector3 } from "../geometry/molecule";
import {
  add,
  cross,
  dot,
  frameOf,
  intoFrame,
  length,
  type Matrix3,
  outOfFrame,
  perpendicular,
  scale,
  unit,
  UNIT_AXES,
} from "../geometry/vectors";
import { type Arrangement, findOperations, isMirror, type Operation, orderOf } from "./operations";

export interface Frame {
  readonly axes: Matrix3;
  /** For each axis, the highest n of a rotation Cn about it. */
  readonly orders: Vector3;
}

const ANGLE_TOLERANCE = 1e-3;
const PARALLEL = Math.cos(ANGLE_TOLERANCE);
const LINEAR_ORDER = 1e6 + 1;
const ASSIGNMENTS = ["012", "102", "120", "210", "201", "021"].map((order) => [...order].map(Number));

/** The axis of a half turn, or the normal of a mirror: v ± R v lies along it. */
function axisOf({ images, proper }: Operation): Vector3 {
  const along = images.map((image, k) => add(UNIT_AXES[k], proper ? image : scale(image, -1)));
  return unit(along.reduce((best, vector) => (length(vector) > length(best) ? vector : best)));
}

/** Of an axis and its opposite, the one whose largest component is positive. Adding 0 turns −0 into 0. */
function forward(axis: Vector3): Vector3 {
  const largest = axis.reduce((best, value) => (Math.abs(value) > Math.abs(best) + 1e-9 ? value : best));
  return add(scale(axis, Math.sign(largest)), [0, 0, 0]);
}

function assignments(axes: Matrix3, orderAbout: (axis: Vector3) => number): Frame[] {
  const orders = axes.map(orderAbout);
  return ASSIGNMENTS.map(([i, j, k]) => {
    const [y, z] = [forward(axes[j]), forward(axes[k])];
    return { axes: [add(cross(y, z), [0, 0, 0]), y, z], orders: [orders[i], orders[j], orders[k]] };
  });
}

/** Sorts axes into the classes that the operations map onto one another. */
function equivalentAxes(axes: readonly Vector3[], operations: readonly Operation[]): Vector3[][] {
  const classes: Vector3[][] = [];
  for (let rest = axes; rest.length > 0;) {
    const images = operations.map((operation) => outOfFrame(operation.images, rest[0]));
    const isImage = rest.map((axis, k) => k === 0 || images.some((image) => Math.abs(dot(image, axis)) > PARALLEL));
    classes.push(rest.filter((_, k) => isImage[k]));
    rest = rest.filter((_, k) => !isImage[k]);
  }
  return classes;
}

/** The given frame first, then those built on the twofold axes and mirror normals, in every order of their axes. */
export function candidateFrames(arrangement: Arrangement, tolerance: number): Frame[] {
  const line = arrangement.line(tolerance);
  if (line) {
    const orderAbout = (axis: Vector3): number => (length(cross(axis, line)) < ANGLE_TOLERANCE ? LINEAR_ORDER : 1);
    return [UNIT_AXES, frameOf(line, perpendicular(line))].flatMap((axes) => assignments(axes, orderAbout));
  }
  const operations = findOperations(arrangement, tolerance);
  const rotations = operations.filter(({ proper }) => proper);
  const orderAbout = (axis: Vector3): number =>
    rotations.filter(({ images }) => dot(outOfFrame(images, axis), axis) > PARALLEL).length;
  const elements = operations.filter((each) => (each.proper ? orderOf(each) === 2 : isMirror(each))).map(axisOf);
  // Every pair of perpendicular axes is equivalent to one that holds the first axis of a class. Large classes go first,
  // which spares a principal axis its many partners.
  const classes = equivalentAxes(elements, operations).sort((a, b) => b.length - a.length);
  const built = classes.flatMap(([axis], index) => {
    const partners = classes
      .slice(index)
      .flat()
      .filter((other) => Math.abs(dot(axis, other)) < ANGLE_TOLERANCE);
    return (partners.length > 0 ? partners : [perpendicular(axis)]).map((other) => frameOf(axis, other));
  });
  return [UNIT_AXES, ...built].flatMap((axes) => assignments(axes, orderAbout));
}

/**
 * Larger is better, earlier entries first. These are Mulliken's rules (J. Chem. Phys. 1955, 23, 1997): z is the
 * principal axis, x is normal to the plane with the most atoms, and z passes through the most. Moments settle what is
 * left. Only `fixedAxes` are judged, as the others can be turned freely.
 */
export function frameMerit(frame: Frame, fixedAxes: "xyz" | "z" | "", arrangement: Arrangement): number[] {
  if (fixedAxes === "") return [];
  const points = arrangement.points.map((point) => intoFrame(frame.axes, point));
  const kinds = [...new Set(arrangement.sites.map((site) => String(site.kind)))].sort();
  const weights = arrangement.sites.map((site) => Math.sqrt(2 + kinds.indexOf(String(site.kind))));
  const count = (offset: (point: Vector3) => number): number =>
    points.filter((point) => Math.abs(offset(point)) < 1e-3).length;
  const moment = (axis: number, power: number): number =>
    points.reduce((sum, point, i) => sum + weights[i] * point[axis] ** power, 0) ** (1 / power);

  const [xOrder, yOrder, zOrder] = frame.orders;
  const onZ = count(([x, y]) => Math.hypot(x, y));
  if (fixedAxes === "z") return [zOrder, onZ, count(([, , z]) => z), moment(2, 2), moment(2, 4)];
  // A ring such as square H4 has its lowest closed-shell determinant when the mirrors cut the bonds.
  const emptyRing = zOrder % 4 === 0 && onZ === 0;
  const inPlane = count(([x]) => x) * (emptyRing ? -1 : 1);
  return [zOrder, xOrder + yOrder, inPlane, onZ, moment(2, 2), moment(1, 2), moment(2, 4), moment(1, 4)];
}
