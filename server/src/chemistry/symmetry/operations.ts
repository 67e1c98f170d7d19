// Every rotation and reflection that maps a set of sites onto itself.
import { distance, type Vector3 } from "../geometry/molecule";
import {
  add,
  centroid,
  cross,
  dot,
  frameOf,
  intoFrame,
  length,
  type Matrix3,
  outOfFrame,
  rejection,
  rotate,
  scale,
  subtract,
  unit,
  UNIT_AXES,
} from "../geometry/vectors";

/** Only sites of one kind may be exchanged. */
export interface Site {
  readonly position: Vector3;
  readonly kind: string | number;
}

export interface Operation {
  /** Where x, y and z go. */
  readonly images: Matrix3;
  readonly proper: boolean;
  /** Site i goes to site permutation[i]. */
  readonly permutation: readonly number[];
}

/** Any direction along which no two sites of a symmetric molecule are likely to coincide. */
const SORTING_DIRECTION = unit([0.531, 0.293, 0.797]);

/** Bohr. An operation that holds this well needs no refining. */
const EXACT = 1e-11;

/** Sites about their centroid, which every operation leaves in place. */
export class Arrangement {
  readonly origin: Vector3;
  readonly points: readonly Vector3[];
  private readonly sorted: readonly { readonly index: number; readonly height: number }[];

  constructor(readonly sites: readonly Site[]) {
    this.origin = centroid(sites.map((site) => site.position));
    this.points = sites.map((site) => subtract(site.position, this.origin));
    this.sorted = this.points
      .map((point, index) => ({ index, height: dot(point, SORTING_DIRECTION) }))
      .sort((a, b) => a.height - b.height);
  }

  /** The point for which `measure` is largest. */
  farthest(measure: (point: Vector3) => number = length): Vector3 {
    return this.points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
  }

  /** The line that holds every site, if there is one; z for a single point. */
  line(tolerance: number): Vector3 | undefined {
    const end = this.farthest();
    if (2 * length(end) <= tolerance) return UNIT_AXES[2];
    const axis = unit(end);
    return this.points.every((point) => 2 * length(rejection(point, axis)) <= tolerance) ? axis : undefined;
  }

  /** How a map permutes the sites, if it takes each to within `tolerance` of another of its kind. */
  permutationUnder(map: (point: Vector3) => Vector3, tolerance: number): number[] | undefined {
    const permutation: number[] = [];
    for (const [index, point] of this.points.entries()) {
      const image = this.nearest(map(point), this.sites[index].kind, tolerance);
      if (image < 0) return undefined;
      permutation.push(image);
    }
    return new Set(permutation).size === permutation.length ? permutation : undefined;
  }

  private nearest(point: Vector3, kind: Site["kind"], reach: number): number {
    const height = dot(point, SORTING_DIRECTION);
    let low = 0;
    let high = this.sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sorted[middle].height < height - reach) low = middle + 1;
      else high = middle;
    }
    let best = -1;
    let shortest = reach;
    for (let k = low; k < this.sorted.length && this.sorted[k].height <= height + reach; k++) {
      const { index } = this.sorted[k];
      const gap = distance(point, this.points[index]);
      if (gap > shortest || this.sites[index].kind !== kind) continue;
      best = index;
      shortest = gap;
    }
    return best;
  }
}

/** One least-squares step: the small extra rotation ω solves I ω = Σ moved × target, with I the inertia tensor. */
function refine(images: Matrix3, points: readonly Vector3[], permutation: readonly number[]): Matrix3 {
  let torque: Vector3 = [0, 0, 0];
  const inertia: Vector3[] = [torque, torque, torque];
  for (const [index, point] of points.entries()) {
    const moved = outOfFrame(images, point);
    torque = add(torque, cross(moved, points[permutation[index]]));
    for (let k = 0; k < 3; k++) inertia[k] = add(inertia[k], cross(moved, cross(UNIT_AXES[k], moved)));
  }
  const [a, b, c] = inertia;
  const turn = scale(intoFrame([cross(b, c), cross(c, a), cross(a, b)], torque), 1 / dot(a, cross(b, c)));
  const angle = length(turn);
  if (!(angle > 1e-14 && angle < 0.1)) return images;
  const turned = (image: Vector3): Vector3 => rotate(image, unit(turn), angle);
  return [turned(images[0]), turned(images[1]), turned(images[2])];
}

/** An operation is fixed by where two sites go that are not in line with the centre. The sites must not be linear. */
export function findOperations(arrangement: Arrangement, tolerance: number): Operation[] {
  const { points, sites } = arrangement;
  const first = arrangement.farthest();
  const second = arrangement.farthest((point) => length(cross(point, first)));
  const source = frameOf(first, second);
  const alike = (point: Vector3): Vector3[] => {
    const { kind } = sites[points.indexOf(point)];
    return points.filter((other, i) => sites[i].kind === kind && Math.abs(length(other) - length(point)) <= tolerance);
  };

  const attempt = ([x, y, z]: Matrix3, proper: boolean): Operation[] => {
    const imageOf = (axis: Vector3): Vector3 => outOfFrame([x, y, proper ? z : scale(z, -1)], intoFrame(source, axis));
    const rough: Matrix3 = [imageOf(UNIT_AXES[0]), imageOf(UNIT_AXES[1]), imageOf(UNIT_AXES[2])];
    const permutation = arrangement.permutationUnder((point) => outOfFrame(rough, point), 8 * tolerance);
    if (!permutation) return [];
    const holds = (images: Matrix3, reach: number): boolean =>
      points.every((point, i) => distance(outOfFrame(images, point), points[permutation[i]]) <= reach);
    if (holds(rough, Math.min(EXACT, tolerance))) return [{ images: rough, proper, permutation }];
    const images = refine(rough, points, permutation);
    return holds(images, tolerance) ? [{ images, proper, permutation }] : [];
  };

  const partners = alike(second);
  return alike(first).flatMap((a) =>
    partners
      .filter((b) => Math.abs(distance(a, b) - distance(first, second)) <= 2 * tolerance && length(cross(a, b)) > 0)
      .flatMap((b) => [...attempt(frameOf(a, b), true), ...attempt(frameOf(a, b), false)]),
  );
}

/** The n of a rotation Cn: the length of its longest cycle of sites. It is at most 2 for a mirror or the inversion. */
export function orderOf({ permutation }: Operation): number {
  const seen = new Uint8Array(permutation.length);
  let longest = 1;
  for (let start = 0; start < permutation.length; start++) {
    let cycle = 0;
    for (let site = start; !seen[site]; site = permutation[site], cycle++) seen[site] = 1;
    longest = Math.max(longest, cycle);
  }
  return longest;
}

export function isMirror(operation: Operation): boolean {
  const [x, y, z] = operation.images;
  return !operation.proper && x[0] + y[1] + z[2] > 0 && orderOf(operation) <= 2;
}
