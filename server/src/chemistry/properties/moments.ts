// Moments of the charge of nuclei and electrons, in atomic units, about the origin of the given coordinates.
// The electrons of an embedding's environment count too.
import { combine, dot, type Matrix } from "../../numerics/matrix";
import { cartesianPowers } from "../basis/harmonics";
import { nuclearCharge, type Vector3 } from "../geometry/molecule";
import { dipoleMatrices, secondMomentMatrices } from "../integrals/one-electron";
import type { ElectronicSystem } from "../system";

function moments(
  { molecule, embedding }: ElectronicSystem,
  density: Matrix,
  degree: number,
  operators: readonly Matrix[],
): number[] {
  const all = embedding ? combine([1, density], [1, embedding.density]) : density;
  return cartesianPowers(degree).map(([a, b, c], index) =>
    molecule.atoms.reduce((sum, atom) => {
      const [x, y, z] = atom.position;
      return sum + nuclearCharge(atom) * x ** a * y ** b * z ** c;
    }, -dot(all.data, operators[index].data)),
  );
}

/** `density` is that of both spins, between basis functions. Pass `operators` to reuse them for many densities. */
export function dipoleMoment(
  system: ElectronicSystem,
  density: Matrix,
  operators = dipoleMatrices(system.basis),
): Vector3 {
  const [x, y, z] = moments(system, density, 1, operators);
  return [x, y, z];
}

/** xx, xy, xz, yy, yz and zz, with the trace left in. */
export function secondMoments(system: ElectronicSystem, density: Matrix): number[] {
  return moments(system, density, 2, secondMomentMatrices(system.basis));
}
