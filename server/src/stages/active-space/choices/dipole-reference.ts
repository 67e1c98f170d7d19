import type { Vector3 } from "../../../chemistry/geometry/molecule";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import { findAbelianSymmetry } from "../../../chemistry/symmetry/abelian";
import { sitesOf } from "../../../chemistry/symmetry/point-group";
import type { ElectronicSystem } from "../../../chemistry/system";
import { dot } from "../../../numerics/matrix";
import { DEBYE_PER_ATOMIC_UNIT } from "../../../protocol/units";
import { InputError } from "../../../support/errors";
import type { RunContext } from "../../framework/contexts";
import { comparedStates, dftObstacle, type DipoleValues, givenReference, referenceFunctional } from "./dipole";

/** The directions in which symmetry allows a dipole. */
function polarAxes({ molecule, pointCharges }: ElectronicSystem): Vector3[] {
  const charges = pointCharges.map(({ charge, position }) => ({ position, kind: `charge ${charge}` }));
  const { axes, operations } = findAbelianSymmetry([...sitesOf(molecule.atoms), ...charges]);
  return axes.filter((_, axis) => operations.every(({ signs }) => signs[axis] > 0));
}

/**
 * An ion's dipole depends on the origin. This gives the magnitude about the centre of nuclear charge, as Gaussian
 * reports it, of a dipole in debye about the origin of the coordinates.
 */
export function centredMagnitude({ meanField, overlap }: StartingPoint, dipole: readonly number[]): number {
  const { molecule, embedding } = meanField!.system;
  const charge = molecule.charge - (embedding ? Math.round(dot(embedding.density.data, overlap.data)) : 0);
  const nuclei = molecule.atoms.filter(({ ghost }) => !ghost);
  const moment = (weight: (position: Vector3) => number): number =>
    nuclei.reduce((sum, atom) => sum + atom.atomicNumber * weight(atom.position), 0);
  const centre = (axis: number): number => moment((position) => position[axis]) / moment(() => 1);
  return Math.hypot(...dipole.map((part, axis) => part - DEBYE_PER_ATOMIC_UNIT * charge * centre(axis)));
}

/** The magnitudes to match, in debye: one for each state that is compared. */
export async function referenceOf(
  settings: DipoleValues,
  start: StartingPoint,
  context: RunContext,
): Promise<number[]> {
  const functional = referenceFunctional(settings);
  if (functional === undefined) return givenReference(settings, context).dipoles;
  const { system } = start.meanField!;
  const obstacle = dftObstacle(settings, start, system.embedding !== undefined);
  if (obstacle) throw new InputError(obstacle);
  const states = comparedStates(settings);
  const inputs = { system, functional, highest: Math.max(...states), axes: polarAxes(system) };
  const { dipoles } = await context.python<{ dipoles: number[][] }>("pyscf", "dipoles.reference", inputs);
  return states.map((state) =>
    centredMagnitude(
      start,
      dipoles[state].map((part) => part * DEBYE_PER_ATOMIC_UNIT),
    ),
  );
}
