// The atomic valence active space (Sayfutyarova, Sun, Chan and Knizia, J. Chem. Theory Comput. 13, 4063 (2017)).
// Occupied and empty orbitals are each turned to lie as much as possible in chosen atomic orbitals. Singly occupied
// orbitals stay as they are, and are always active.
import { combine, type Matrix } from "../../numerics/matrix";
import { diagonalized, expectationValues, semicanonical } from "../orbitals/rotate";
import { shellsOf, type StartingPoint } from "../orbitals/starting-point";

export interface Projectors {
  readonly occupied: Matrix;
  readonly empty: Matrix;
}

/** The part of each orbital that lies in the atomic orbitals. */
export function atomicWeights({ orbitals, alpha }: StartingPoint, projectors: Projectors): number[] {
  const [occupied, empty] = [projectors.occupied, projectors.empty].map((each) => expectationValues(orbitals, each));
  return occupied.map((weight, p) => (p < alpha ? weight : empty[p]));
}

/** The orbitals with most weight come nearest to the frontier. */
export function sortedByWeight(start: StartingPoint, projectors: Projectors): StartingPoint {
  const { closed, empty } = shellsOf(start);
  return diagonalized(diagonalized(start, [closed], projectors.occupied), [empty], combine([-1, projectors.empty]));
}

/** Canonical within the core, the active occupied, the active empty and the other empty orbitals. */
export function canonicalAround(start: StartingPoint, active: readonly number[]): StartingPoint {
  const { closed, empty } = shellsOf(start);
  const parts = [closed, empty].flatMap((shell) =>
    [true, false].map((inside) => shell.filter((p) => active.includes(p) === inside)),
  );
  return semicanonical(start, parts);
}
