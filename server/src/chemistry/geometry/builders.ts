// Model systems: the positions of chains, rings and grids, centred on the origin.
import type { Vector3 } from "./molecule";
import { centroid, cosineAndSine, RADIANS_PER_DEGREE, subtract } from "./vectors";

function centred(points: readonly Vector3[]): Vector3[] {
  const centre = centroid(points);
  return points.map((point) => subtract(point, centre));
}

/** Along z, with the two distances in turn. */
export function chain(count: number, first: number, second = first): Vector3[] {
  return centred(
    Array.from({ length: count }, (_, k) => [0, 0, Math.ceil(k / 2) * first + Math.floor(k / 2) * second]),
  );
}

/** On a circle in the xy plane, from +x, with the two side lengths in turn. If they differ, the count is even. */
export function ring(count: number, first: number, second = first): Vector3[] {
  // Two neighbouring sides span the angle 2θ = 4π/n, and their half-angles α and θ − α obey sin α / sin(θ − α) = a / b.
  const [cosine, sine] = cosineAndSine(360 / count);
  const half = first === second ? 180 / count : Math.atan2(first * sine, second + first * cosine) / RADIANS_PER_DEGREE;
  const radius = first / (2 * cosineAndSine(half)[1]);
  return Array.from({ length: count }, (_, k) => {
    const [x, y] = cosineAndSine((Math.floor(k / 2) * 720) / count + (k % 2) * 2 * half);
    return [radius * x, radius * y, 0];
  });
}

/** In the xy plane, row by row. */
export function grid(width: number, height: number, columns: number, rows: number): Vector3[] {
  return centred(
    Array.from({ length: columns * rows }, (_, k) => [(k % columns) * width, Math.floor(k / columns) * height, 0]),
  );
}
