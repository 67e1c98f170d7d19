// The core and the valence space of a molecule.
import { range } from "../../numerics/matrix";
import { functionLabels } from "../basis/labels";
import { minimalBasis } from "../basis/library";
import { solveCasci } from "../ci/casci";
import { type Entanglement, entanglement, rowsOfExpansion, rowsOfVector } from "../ci/entanglement";
import { selectedCi } from "../ci/selected-ci";
import { totalDeterminants } from "../ci/size";
import { atomicProjector, withValenceVirtuals } from "../orbitals/projectors";
import { expectationValues } from "../orbitals/rotate";
import type { StartingPoint } from "../orbitals/starting-point";
import type { ElectronicSystem } from "../system";
import type { Monitor } from "../../support/monitor";
import { counted } from "../../support/quantities";
import { hamiltonianOf } from "./build";
import { frozenCount, isCoreFunction, ownAtoms } from "./shells";

export interface ValenceSpace {
  readonly start: StartingPoint;
  readonly active: number[];
}

/** Up to this many determinants, a survey of the valence space is exact. */
const EXACT_SURVEY = 1e6;

/**
 * The doubly occupied orbitals that are most like the atoms' noble-gas cores. They are not always the lowest:
 * in KF, F 2s lies below K 3p.
 */
export function coreOrbitals(start: StartingPoint, system: ElectronicSystem): number[] {
  const atoms = ownAtoms(system);
  const count = frozenCount(atoms, start);
  if (count === 0) return [];
  const minimal = minimalBasis(atoms);
  const functions = functionLabels(atoms, minimal).flatMap((label, index) =>
    isCoreFunction(atoms, label) ? [index] : [],
  );
  const weights = expectationValues(start.orbitals, atomicProjector(system.basis, minimal, functions));
  return range(0, start.beta)
    .sort((p, q) => weights[q] - weights[p])
    .slice(0, count);
}

/** The valence electrons in the orbitals that a minimal basis would give them. A bare Hamiltonian is all valence. */
export function valenceSpace(given: StartingPoint): ValenceSpace {
  const system = given.meanField?.system;
  if (!system) return { start: given, active: range(0, given.orbitals.energies.length) };
  const { start, end } = withValenceVirtuals(given, system);
  const core = coreOrbitals(start, system);
  return { start, active: range(0, end).filter((p) => !core.includes(p)) };
}

/** The ground state of a space, by CASCI or else by selected CI: enough to tell which orbitals are correlated. */
export function survey(
  { start, active }: ValenceSpace,
  determinants: number,
  watcher: Monitor,
): Entanglement & { method: string } {
  // Its energies are not those of the chosen space, so they stay out of the convergence plot.
  const monitor: Monitor = {
    warn: watcher.warn,
    log: watcher.log,
    progress: ({ message, fraction }) => watcher.progress({ message, fraction }),
  };
  const hamiltonian = hamiltonianOf(start, active);
  const size = `(${hamiltonian.alpha + hamiltonian.beta},${active.length})`;
  if (totalDeterminants(hamiltonian) <= EXACT_SURVEY) {
    const [{ space, vector }] = solveCasci(hamiltonian, { monitor });
    return { ...entanglement(rowsOfVector(space, vector)), method: `CASCI${size}` };
  }
  const { expansion } = selectedCi(hamiltonian, { determinants, precision: 1e-4, rough: true, monitor });
  const method = `selected CI${size} with ${counted(expansion.determinants.length, "determinant")}`;
  return { ...entanglement(rowsOfExpansion(active.length, expansion)), method };
}
