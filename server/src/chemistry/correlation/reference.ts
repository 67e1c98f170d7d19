// The determinant that MP2 and CCSD start from, with the orbitals that they correlate.
import { symmetricEigen } from "../../numerics/eigen";
import { combine, dot, identity, type Matrix, range, selectColumns } from "../../numerics/matrix";
import { multiply, project } from "../../numerics/multiply";
import { type Tensor, tensorOf } from "../../numerics/tensor";
import type { ActiveSpace } from "../active-space/active-space";
import type { Hamiltonian } from "../hamiltonian";
import { hamiltonianIntegrals, type IntegralSource } from "../integrals/integral-source";
import type { OrbitalSet } from "../orbital-set";

/** Orbitals that diagonalise the Fock matrix among themselves. */
export interface CanonicalBlock {
  readonly coefficients: Matrix;
  readonly energies: readonly number[];
  /** Row p expands the orbital p that was given in the canonical ones. */
  readonly rotation: Matrix;
}

export interface SpinReference {
  readonly occupied: CanonicalBlock;
  readonly virtual: CanonicalBlock;
  /** f_ia, which is zero for RHF and UHF orbitals. */
  readonly coupling: Tensor;
}

export interface Reference {
  readonly integrals: IntegralSource;
  readonly energy: number;
  /** Alpha and beta. For a closed shell in restricted orbitals they are one object. */
  readonly spins: readonly [SpinReference, SpinReference];
}

interface SpinOrbitals {
  readonly coefficients: Matrix;
  readonly electrons: number;
}

function canonicalBlock(orbitals: Matrix, fock: Matrix): CanonicalBlock {
  const { values, vectors } = symmetricEigen(project(fock, orbitals));
  return { coefficients: multiply(orbitals, vectors), energies: values, rotation: vectors };
}

/** One entry stands for both spins. */
function buildReference(
  integrals: IntegralSource,
  spins: readonly SpinOrbitals[],
  core: readonly number[],
  active: readonly number[],
): Reference {
  const weight = 2 / spins.length;
  const densities = spins.map(({ coefficients, electrons }) => {
    const filled = selectColumns(coefficients, [...core, ...active.slice(0, electrons)]);
    return multiply(filled, filled, { transposeRight: true });
  });
  const fields = integrals.coulombExchange(densities);
  const coulomb = combine(...fields.map((field) => [weight, field.coulomb] as const));
  let energy = integrals.nuclearEnergy;
  const [alpha, beta = alpha] = spins.map(({ coefficients, electrons }, spin): SpinReference => {
    const fock = combine([1, integrals.core], [1, coulomb], [-1, fields[spin].exchange]);
    energy += (weight / 2) * (dot(densities[spin].data, integrals.core.data) + dot(densities[spin].data, fock.data));
    const occupied = canonicalBlock(selectColumns(coefficients, active.slice(0, electrons)), fock);
    const virtual = canonicalBlock(selectColumns(coefficients, active.slice(electrons)), fock);
    return { occupied, virtual, coupling: tensorOf(project(fock, occupied.coefficients, virtual.coefficients)) };
  });
  return { integrals, energy, spins: [alpha, beta] };
}

type Partition = Pick<ActiveSpace, "core" | "active" | "alpha" | "beta">;

/** The determinant that fills the core and the first active orbitals. They need not be canonical, nor from an SCF. */
export function restrictedReference(integrals: IntegralSource, coefficients: Matrix, space: Partition): Reference {
  const spins = [...new Set([space.alpha, space.beta])].map((electrons) => ({ coefficients, electrons }));
  return buildReference(integrals, spins, space.core, space.active);
}

/** The UHF determinant, with the same indices frozen and active in each spin. */
export function unrestrictedReference(
  integrals: IntegralSource,
  orbitals: { readonly alpha: OrbitalSet; readonly beta: OrbitalSet },
  space: Partition,
): Reference {
  const spins = (["alpha", "beta"] as const).map((spin) => ({
    coefficients: orbitals[spin].coefficients,
    electrons: space[spin],
  }));
  return buildReference(integrals, spins, space.core, space.active);
}

/** The reference determinant of a Hamiltonian, with all its orbitals correlated. */
export function hamiltonianReference(hamiltonian: Hamiltonian): Reference {
  const { orbitals, alpha, beta } = hamiltonian;
  return restrictedReference(hamiltonianIntegrals(hamiltonian), identity(orbitals), {
    core: [],
    active: range(0, orbitals),
    alpha,
    beta,
  });
}

export function isClosedShell({ spins }: Reference): boolean {
  return spins[0] === spins[1];
}

/** (pq|rs) between four blocks. */
export function chemistsIntegrals(
  { integrals }: Reference,
  ...blocks: readonly Pick<CanonicalBlock, "coefficients">[]
): Tensor {
  const [p, q, r, s] = blocks.map((block) => block.coefficients);
  return tensorOf(integrals.transform(p, q, r, s), [p.columns, q.columns, r.columns, s.columns]);
}
