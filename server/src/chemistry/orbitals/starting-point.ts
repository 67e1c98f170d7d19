// What selectors and orbital rotations start from: a mean field, or a Hamiltonian whose orbitals are its own basis.
import { combine, diagonal, identity, type Matrix, matrixOf, range } from "../../numerics/matrix";
import { hamiltonianIntegrals, type IntegralSource } from "../integrals/integral-source";
import { type SpinCounts, spinCounts } from "../geometry/molecule";
import type { Hamiltonian } from "../hamiltonian";
import { integralsOf } from "../integrals/system-integrals";
import type { OrbitalSet } from "../orbital-set";
import { spinDensities } from "../properties/density";
import type { MeanField } from "../scf/mean-field";

export interface StartingPoint extends SpinCounts {
  readonly orbitals: OrbitalSet;
  readonly integrals: IntegralSource;
  readonly overlap: Matrix;
  /** The spin-averaged Fock matrix between basis functions, which gives rotated orbitals their energies. */
  readonly fock: () => Matrix;
  /** Absent for a bare Hamiltonian. */
  readonly meanField?: MeanField;
}

/** J − K/2 of each spin-summed density. */
export function meanFields(integrals: IntegralSource, densities: readonly Matrix[]): Matrix[] {
  return integrals.coulombExchange(densities).map(({ coulomb, exchange }) => combine([1, coulomb], [-0.5, exchange]));
}

function fockOf(integrals: IntegralSource, density: Matrix): Matrix {
  return combine([1, integrals.core], [1, meanFields(integrals, [density])[0]]);
}

export function totalDensity(meanField: MeanField): Matrix {
  const [alpha, beta] = spinDensities(meanField);
  return combine([1, alpha], [1, beta]);
}

export function fromMeanField(meanField: MeanField, memoryBytes: number, orbitals = meanField.orbitals): StartingPoint {
  const integrals = integralsOf(meanField.system, memoryBytes);
  let fock: Matrix | undefined;
  return {
    ...spinCounts(meanField.system.molecule),
    orbitals,
    integrals,
    overlap: integrals.overlap,
    fock: () => (fock ??= fockOf(integrals, totalDensity(meanField))),
    meanField,
  };
}

export function fromHamiltonian(hamiltonian: Hamiltonian): StartingPoint {
  const { orbitals: size, alpha, beta, symmetry } = hamiltonian;
  const integrals = hamiltonianIntegrals(hamiltonian);
  const occupations = range(0, size).map((p) => Number(p < alpha) + Number(p < beta));
  const density = matrixOf(size, size, (p, q) => (p === q ? occupations[p] : 0));
  const fock = fockOf(integrals, density);
  const orbitals = { coefficients: identity(size), energies: diagonal(fock), occupations, symmetry };
  return { alpha, beta, orbitals, integrals, overlap: identity(size), fock: () => fock };
}

/** The doubly occupied, singly occupied and empty orbitals. Rotations within these leave the determinant as it is. */
export function shellsOf({ alpha, beta, orbitals }: StartingPoint): Record<"closed" | "open" | "empty", number[]> {
  return { closed: range(0, beta), open: range(beta, alpha), empty: range(alpha, orbitals.energies.length) };
}
