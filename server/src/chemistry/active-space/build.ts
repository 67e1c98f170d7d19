import { selectColumns } from "../../numerics/matrix";
import type { Hamiltonian } from "../hamiltonian";
import { frozenCore, orbitalHamiltonian } from "../integrals/orbital-hamiltonian";
import { integralsOf } from "../integrals/system-integrals";
import type { StartingPoint } from "../orbitals/starting-point";
import type { ElectronicSystem } from "../system";
import type { ActiveSpace } from "./active-space";
import { activeShape, partitionOf } from "./partition";

/** A larger space is mostly for MP2 and CCSD, which transform only the integrals that they need. */
const STORED_ORBITALS = 30;

export function hamiltonianOf(start: StartingPoint, chosen: readonly number[]): Hamiltonian {
  const { core, active } = partitionOf(start, chosen);
  return orbitalHamiltonian(start.integrals, start.orbitals, core, active, activeShape(start, active));
}

/** The stored Hamiltonian, or for a large space that of the system's integrals, which takes a second or so. */
export function activeHamiltonian(
  space: ActiveSpace,
  system: ElectronicSystem | undefined,
  memoryBytes: number,
): Hamiltonian {
  const { hamiltonian, orbitals, core, active } = space;
  if (hamiltonian) return hamiltonian;
  if (!system || !orbitals)
    throw new Error("The active space has neither a Hamiltonian nor a system to build it from.");
  return orbitalHamiltonian(integralsOf(system, memoryBytes), orbitals, core, active, space);
}

export function buildActiveSpace(start: StartingPoint, chosen: readonly number[]): ActiveSpace {
  const partition = partitionOf(start, chosen);
  const { alpha, beta } = activeShape(start, chosen);
  const isStored = chosen.length <= STORED_ORBITALS || !start.meanField;
  const hamiltonian = isStored ? hamiltonianOf(start, chosen) : undefined;
  const coreEnergy =
    hamiltonian?.coreEnergy ??
    frozenCore(start.integrals, selectColumns(start.orbitals.coefficients, partition.core)).energy;
  return { ...partition, alpha, beta, orbitals: start.meanField && start.orbitals, coreEnergy, hamiltonian };
}
