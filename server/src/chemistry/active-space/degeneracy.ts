import { range } from "../../numerics/matrix";
import type { StartingPoint } from "../orbitals/starting-point";

/** In energy and in occupation. Coordinates typed to four decimals split a degenerate set by up to about this. */
const DEGENERATE = 2e-4;

/** The sets of orbitals that symmetry makes alike, single orbitals included. `alike` may part them further. */
export function equivalentSets(
  { orbitals: { energies, occupations }, alpha, beta }: StartingPoint,
  alike: (p: number, q: number) => boolean = () => true,
): number[][] {
  const sets: number[][] = [];
  for (const p of range(0, energies.length)) {
    const set = sets.find(
      ([q]) =>
        p < alpha === q < alpha &&
        p < beta === q < beta &&
        Math.abs(energies[p] - energies[q]) < DEGENERATE &&
        Math.abs(occupations[p] - occupations[q]) < DEGENERATE &&
        alike(p, q),
    );
    if (set) set.push(p);
    else sets.push([p]);
  }
  return sets;
}

/** The degenerate sets that are partly active. Which part that is depends on an arbitrary choice of axes. */
export function splitSets(start: StartingPoint, active: readonly number[]): number[][] {
  return equivalentSets(start).filter(
    (set) => set.some((p) => active.includes(p)) && !set.every((p) => active.includes(p)),
  );
}
