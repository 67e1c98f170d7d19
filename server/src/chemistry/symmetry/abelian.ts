// The largest subgroup of D2h that a molecule has, for symmetry-adapted orbitals.
import type { Molecule, Vector3 } from "../geometry/molecule";
import { intoFrame, type Matrix3, outOfFrame } from "../geometry/vectors";
import { ABELIAN_GROUPS, type AbelianGroup } from "./character-tables";
import { candidateFrames, frameMerit } from "./frames";
import { Arrangement, type Site } from "./operations";
import { sitesOf } from "./point-group";

export interface SignOperation {
  /** What it does to x, y and z in the symmetry frame. */
  readonly signs: Vector3;
  /** Site i goes to site permutation[i]. */
  readonly permutation: readonly number[];
}

export interface AbelianSymmetry extends Pick<AbelianGroup, "irreps" | "characters"> {
  readonly group: string;
  readonly origin: Vector3;
  /** A proper rotation whose rows are the symmetry axes: r′ = axes · (r − origin). */
  readonly axes: Matrix3;
  /** The identity first. */
  readonly operations: readonly SignOperation[];
}

function operationsIn(
  axes: Matrix3,
  group: AbelianGroup,
  arrangement: Arrangement,
  tolerance: number,
): SignOperation[] | undefined {
  const operations: SignOperation[] = [{ signs: [1, 1, 1], permutation: arrangement.points.map((_, index) => index) }];
  for (const signs of group.operations.slice(1)) {
    const permutation = arrangement.permutationUnder((point) => {
      const [x, y, z] = intoFrame(axes, point);
      return outOfFrame(axes, [signs[0] * x, signs[1] * y, signs[2] * z]);
    }, tolerance);
    if (!permutation) return undefined;
    operations.push({ signs, permutation });
  }
  return operations;
}

function fixedAxesOf({ name }: AbelianGroup): "xyz" | "z" | "" {
  if (name === "C1" || name === "Ci") return "";
  return name === "C2v" || name.startsWith("D") ? "xyz" : "z";
}

function isBetter(merit: readonly number[], best: readonly number[]): boolean {
  const deciding = merit.findIndex((value, k) => Math.abs(value - best[k]) > 1e-3);
  return deciding >= 0 && merit[deciding] > best[deciding];
}

/**
 * The group and its frame depend only on the shape of the sites. Among frames that the molecule's own symmetry makes
 * equivalent, the given one is kept, with its axes renamed if convention asks.
 *
 * @param tolerance How far, in bohr, an operation may leave a site from its image.
 */
export function findAbelianSymmetry(sites: readonly Site[], tolerance = 1e-5): AbelianSymmetry {
  const arrangement = new Arrangement(sites);
  const frames = candidateFrames(arrangement, tolerance);
  for (const group of ABELIAN_GROUPS) {
    let best: { axes: Matrix3; operations: SignOperation[]; merit: number[] } | undefined;
    for (const frame of frames) {
      const operations = operationsIn(frame.axes, group, arrangement, tolerance);
      if (!operations) continue;
      const merit = frameMerit(frame, fixedAxesOf(group), arrangement);
      if (!best || isBetter(merit, best.merit)) best = { axes: frame.axes, operations, merit };
    }
    if (!best) continue;
    const { name, irreps, characters } = group;
    return {
      group: name,
      origin: arrangement.origin,
      axes: best.axes,
      operations: best.operations,
      irreps,
      characters,
    };
  }
  throw new Error("C1 holds in every frame.");
}

/** For size estimates at each keystroke. Without a molecule, or for a large one, it takes the most that there can be. */
export function likelyIrrepCount(molecule: Molecule | undefined): number {
  const isQuick = molecule && molecule.atoms.length <= 30;
  return isQuick ? findAbelianSymmetry(sitesOf(molecule.atoms)).irreps.length : ABELIAN_GROUPS[0].irreps.length;
}
