// What core potentials take out of the atoms.
import type { Molecule } from "../geometry/molecule";
import type { BasisSet, Contraction } from "./basis-set";

/** The s, p, d and f shells of the usual cores. */
const CORES = [
  [],
  [1],
  [2],
  [2, 1],
  [3, 1],
  [3, 2],
  [3, 2, 1],
  [4, 3, 1],
  [4, 3, 2],
  [5, 4, 2],
  [4, 3, 2, 1],
  [5, 4, 2, 1],
  [5, 4, 3, 1],
];

/** How many shells of each angular momentum a core of so many electrons fills. */
export function coreShells(electrons = 0): readonly number[] {
  return CORES.findLast((counts) => counts.reduce((sum, count, l) => sum + count * (4 * l + 2), 0) <= electrons) ?? [];
}

/** The molecule as the basis set sees it: each nucleus screened by the electrons of its core potential. */
export function withCores(molecule: Molecule, { corePotentials }: BasisSet): Molecule {
  if (!corePotentials) return molecule;
  const atoms = [...molecule.atoms];
  for (const { atom, electrons } of corePotentials) atoms[atom] = { ...atoms[atom], coreElectrons: electrons };
  return { ...molecule, atoms };
}

/** ⟨−½∇² − Z/r⟩ of a contracted s function. */
function oneElectronEnergy(exponents: readonly number[], row: readonly number[], charge: number): number {
  let [energy, norm] = [0, 0];
  for (const [i, a] of exponents.entries()) {
    for (const [j, b] of exponents.entries()) {
      const overlap = row[i] * row[j] * ((4 * a * b) / (a + b) ** 2) ** 0.75;
      energy += overlap * ((3 * a * b) / (a + b) - 2 * charge * Math.sqrt((a + b) / Math.PI));
      norm += overlap;
    }
  }
  return energy / norm;
}

/** True if some s function comes near the 1s energy, −Z²/2. Even a single Gaussian can reach 85% of it. */
export function holdsInnerShell(shells: readonly Contraction[], atomicNumber: number): boolean {
  return shells.some(
    ({ angularMomentum, exponents, coefficients }) =>
      angularMomentum === 0 &&
      coefficients.some((row) => oneElectronEnergy(exponents, row, atomicNumber) < -0.35 * atomicNumber ** 2),
  );
}
