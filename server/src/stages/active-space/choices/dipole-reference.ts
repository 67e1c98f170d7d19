import type { Vector3 } from "../../../chemistry/geometry/molecule";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import { findAbelianSymmetry } from "../../../chemistry/symmetry/abelian";
import { sitesOf } from "../../../chemistry/symmetry/point-group";
import type { ElectronicSystem } from "../../../chemistry/system";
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
  const { magnitudes } = await context.python<{ magnitudes: number[] }>("pyscf", "dipoles.reference", inputs);
  return states.map((state) => magnitudes[state] * DEBYE_PER_ATOMIC_UNIT);
}
