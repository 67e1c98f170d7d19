import { range } from "../../numerics/matrix";
import { mp2Density } from "../correlation/mp2";
import { restrictedReference } from "../correlation/reference";
import { naturalOrbitals } from "./rotate";
import { shellsOf, type StartingPoint } from "./starting-point";

/**
 * The natural orbitals of the unrelaxed MP2 density (Jensen et al., J. Chem. Phys. 88, 3834 (1988)), found within
 * the doubly occupied, singly occupied and empty orbitals, so that the reference determinant is kept.
 */
export function mp2NaturalOrbitals(start: StartingPoint): StartingPoint {
  const { integrals, orbitals, alpha, beta } = start;
  const everything = { core: [], active: range(0, orbitals.energies.length), alpha, beta };
  const density = mp2Density(restrictedReference(integrals, orbitals.coefficients, everything));
  return naturalOrbitals(start, Object.values(shellsOf(start)), density);
}
