// Applies `edit = […]`, in order.
import { mapCell } from "../../chemistry/geometry/cell";
import {
  aligningBond,
  aligningPlane,
  badEdit,
  type Motion,
  settingAngle,
  settingBond,
  settingDihedral,
  shaking,
  turning,
  turningAbout,
} from "../../chemistry/geometry/edits";
import type { Vector3 } from "../../chemistry/geometry/molecule";
import { fragmentOf } from "../../chemistry/geometry/neighbours";
import {
  add,
  centroid,
  length,
  type Matrix3,
  RADIANS_PER_DEGREE,
  scale,
  subtract,
  unit,
  UNIT_AXES,
} from "../../chemistry/geometry/vectors";
import { LABEL_TOLERANCE, MAX_SYMMETRY_ATOMS } from "../../chemistry/symmetry/point-group";
import { symmetrize } from "../../chemistry/symmetry/symmetrize";
import type { SourceAtom } from "../../formats/geometry/geometry";
import { counted } from "../../support/quantities";
import type { Edit } from "./edit-signatures";

type Atoms = readonly SourceAtom[];
type Group = number | readonly number[];

/** From the user's numbers, which count from 1. */
function indicesOf(atoms: Atoms, group: Group): number[] {
  const numbers = [group].flat();
  const stray = numbers.find((number) => number > atoms.length);
  if (stray !== undefined)
    badEdit(`There is no atom ${stray}: at this edit the molecule has ${counted(atoms.length, "atom")}.`);
  return numbers.map((number) => number - 1);
}

function positionsOf(atoms: Atoms, ...numbers: number[]): Vector3[] {
  if (new Set(numbers).size < numbers.length) badEdit("The atoms that an edit names must all differ.");
  return indicesOf(atoms, numbers).map((index) => atoms[index].position);
}

function axisOf(axis: string | readonly number[]): Vector3 {
  if (typeof axis === "string") return UNIT_AXES["xyz".indexOf(axis)];
  const vector: Vector3 = [axis[0], axis[1], axis[2]];
  return length(vector) > 0 ? unit(vector) : badEdit("The direction [0, 0, 0] gives no axis.");
}

function moved(atoms: Atoms, motion: Motion, group?: Group): Atoms {
  const moving = group === undefined ? undefined : new Set(indicesOf(atoms, group));
  return atoms.map((atom, index) =>
    moving?.has(index) === false ? atom : { ...atom, position: motion(atom.position) },
  );
}

/** The last atom of a bond, angle or dihedral, and those that move with it. */
function movingGroup(atoms: Atoms, chain: readonly number[], companions: Group | "fragment" = []): number[] {
  const last = chain[chain.length - 1];
  if (companions !== "fragment") {
    const group = [last, companions].flat();
    return group.includes(chain[0]) ? badEdit(`The group includes atom ${chain[0]}, which must stay.`) : group;
  }
  // A dihedral turns all that hangs on its third atom.
  const [fixed, start] = chain.length === 2 ? chain : chain.slice(1);
  const fragment = [...fragmentOf(atoms, start - 1, fixed - 1)].map((index) => index + 1);
  if (!fragment.includes(fixed) && !fragment.includes(chain[0])) return [last, ...fragment];
  return badEdit(
    `The bond from atom ${fixed} to atom ${start} is in a ring, so it parts no fragment. List the atoms that move.`,
  );
}

/** `bohrPerUnit` converts the edit's lengths. */
export function applyEdit(atoms: Atoms, { name, args }: Edit, bohrPerUnit: number): Atoms {
  switch (name) {
    case "bond": {
      const chain = [args[0], args[1]];
      const [a, b] = positionsOf(atoms, ...chain);
      return moved(atoms, settingBond(a, b, args[2] * bohrPerUnit), movingGroup(atoms, chain, args[3]));
    }
    case "angle": {
      const chain = [args[0], args[1], args[2]];
      const [a, b, c] = positionsOf(atoms, ...chain);
      return moved(atoms, settingAngle(a, b, c, args[3] * RADIANS_PER_DEGREE), movingGroup(atoms, chain, args[4]));
    }
    case "dihedral": {
      const chain = [args[0], args[1], args[2], args[3]];
      const [a, b, c, d] = positionsOf(atoms, ...chain);
      return moved(
        atoms,
        settingDihedral(a, b, c, d, args[4] * RADIANS_PER_DEGREE),
        movingGroup(atoms, chain, args[5]),
      );
    }
    case "translate":
      return moved(atoms, (point) => add(point, scale([args[0], args[1], args[2]], bohrPerUnit)), args[3]);
    case "rotate":
      return moved(atoms, turning([0, 0, 0], axisOf(args[0]), args[1] * RADIANS_PER_DEGREE), args[2]);
    case "rotate_about": {
      const [a, b] = positionsOf(atoms, args[0], args[1]);
      return moved(atoms, turningAbout(a, b, args[2] * RADIANS_PER_DEGREE), args[3]);
    }
    case "align": {
      const [a, b] = positionsOf(atoms, args[0], args[1]);
      return moved(atoms, aligningBond(a, b, axisOf(args[2])));
    }
    case "align_plane": {
      const [a, b, c] = positionsOf(atoms, args[0], args[1], args[2]);
      return moved(atoms, aligningPlane(a, b, c, axisOf(args[3][0]), axisOf(args[3][1])));
    }
    case "center": {
      const centre = centroid(atoms.map((atom) => atom.position));
      return moved(atoms, (point) => subtract(point, centre));
    }
    case "scale":
      return moved(atoms, (point) => scale(point, args[0]));
    case "displace":
      return moved(atoms, shaking(args[0] * bohrPerUnit, args[1] ?? 0), args[2]);
    case "symmetrize":
      if (atoms.length > MAX_SYMMETRY_ATOMS) badEdit(`symmetrize takes up to ${counted(MAX_SYMMETRY_ATOMS, "atom")}.`);
      return symmetrize(atoms, args[0] === undefined ? LABEL_TOLERANCE : args[0] * bohrPerUnit);
    case "add":
      return [...atoms, { atomicNumber: args[0], position: scale([args[1], args[2], args[3]], bohrPerUnit) }];
    case "delete": {
      const deleted = new Set(indicesOf(atoms, args[0]));
      if (deleted.size === atoms.length) badEdit("This would delete every atom.");
      return atoms.filter((_, index) => !deleted.has(index));
    }
  }
}

/** The lattice turns and stretches with the molecule as a whole. */
export function editedCell(cell: Matrix3, atoms: Atoms, edit: Edit, bohrPerUnit: number): Matrix3 {
  const { name, args } = edit;
  const turnsAll = (name === "rotate" && args[2] === undefined) || (name === "rotate_about" && args[3] === undefined);
  if (!turnsAll && name !== "scale" && name !== "align" && name !== "align_plane") return cell;
  const markers = [[0, 0, 0] as const, ...cell].map((position) => ({ atomicNumber: 1, position }));
  const [origin, ...ends] = applyEdit([...atoms, ...markers], edit, bohrPerUnit).slice(atoms.length);
  return mapCell(cell, (_, k) => subtract(ends[k].position, origin.position));
}
