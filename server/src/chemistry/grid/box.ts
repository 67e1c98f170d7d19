import type { BasisSet } from "../basis/basis-set";
import type { Vector3 } from "../geometry/molecule";

/** Points at origin + spacing · (i, j, k), in bohr, with k running fastest. */
export interface Box {
  readonly origin: Vector3;
  readonly spacing: number;
  readonly shape: Vector3;
}

export function pointCount({ shape }: Box): number {
  return shape[0] * shape[1] * shape[2];
}

/** Centred on the atoms, and reaching to where the most diffuse function has fallen to e⁻⁴, within 4 to 12 bohr. */
export function boxAround({ shells }: BasisSet, spacing: number): Box {
  const smallest = shells.reduce((least, shell) => Math.min(least, ...shell.exponents), Infinity);
  const margin = Math.min(12, Math.max(4, Math.sqrt(4 / smallest)));
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const low = shells.reduce((least, { center }) => Math.min(least, center[axis]), Infinity);
    const high = shells.reduce((most, { center }) => Math.max(most, center[axis]), -Infinity);
    const steps = Math.ceil((high - low + 2 * margin) / spacing);
    return { start: (low + high - steps * spacing) / 2, points: steps + 1 };
  });
  return { origin: [x.start, y.start, z.start], spacing, shape: [x.points, y.points, z.points] };
}
