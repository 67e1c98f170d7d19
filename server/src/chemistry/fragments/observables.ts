// The mean of an observable: from a state's density matrices, or as the slope of a method's energy.
import { addScaled, at, combine, dot, type Matrix, selectColumns } from "../../numerics/matrix";
import { project } from "../../numerics/multiply";
import type { Densities } from "../ci/densities";
import { type Hamiltonian, pairIndex } from "../hamiltonian";
import { hamiltonianIntegrals, type IntegralSource } from "../integrals/integral-source";
import { noSymmetry } from "../orbital-set";
import { inActiveOrbitals, type Observable, type CorrelatedSpace } from "./problem";

/** Small enough that the cubic term, and large enough that the energy's last digits, cost under 10⁻⁶ Ha. */
const STEP = 2e-4;

export function sourceOf(oneBody: Matrix, twoBody: Matrix, coreEnergy = 0): IntegralSource {
  const orbitals = oneBody.rows;
  return hamiltonianIntegrals({
    orbitals,
    alpha: 0,
    beta: 0,
    coreEnergy,
    oneBody,
    twoBody,
    symmetry: noSymmetry(orbitals),
  });
}

function meanOfHamiltonian({ orbitals, coreEnergy, oneBody, twoBody }: Hamiltonian, densities: Densities): number {
  let mean = coreEnergy + dot(oneBody.data, densities.oneBody.data);
  const pairs = Array.from({ length: orbitals ** 2 }, (_, pq) => pairIndex(Math.floor(pq / orbitals), pq % orbitals));
  for (const [pq, row] of pairs.entries()) {
    for (const [rs, column] of pairs.entries()) mean += 0.5 * at(twoBody, row, column) * at(densities.twoBody, pq, rs);
  }
  return mean;
}

/** For a state of the active orbitals, outside which the core is full. */
export function meanInState(
  { oneBody, twoBody }: Observable,
  orbitals: Matrix,
  space: CorrelatedSpace,
  densities: Densities,
): number {
  if (twoBody) return meanOfHamiltonian(inActiveOrbitals(sourceOf(oneBody, twoBody), orbitals, space), densities);
  const core = selectColumns(orbitals, space.core);
  const inCore = project(oneBody, core);
  const filled = space.core.reduce((sum, _, i) => sum + 2 * at(inCore, i, i), 0);
  return filled + dot(project(oneBody, selectColumns(orbitals, space.active)).data, densities.oneBody.data);
}

/** The integrals of H + strength · O. */
function perturbed(integrals: IntegralSource, { oneBody, twoBody }: Observable, strength: number): IntegralSource {
  const extra = twoBody && sourceOf(oneBody, twoBody);
  return {
    core: combine([1, integrals.core], [strength, oneBody]),
    nuclearEnergy: integrals.nuclearEnergy,
    coulombExchange(densities) {
      const added = extra?.coulombExchange(densities);
      return integrals.coulombExchange(densities).map(({ coulomb, exchange }, k) =>
        added
          ? {
              coulomb: combine([1, coulomb], [strength, added[k].coulomb]),
              exchange: combine([1, exchange], [strength, added[k].exchange]),
            }
          : { coulomb, exchange },
      );
    },
    transform(...orbitals) {
      const result = integrals.transform(...orbitals);
      if (extra) addScaled(result.data, strength, extra.transform(...orbitals).data);
      return result;
    },
  };
}

/**
 * dE/dλ of H + λO at fixed orbitals, by a central difference. For MP2 and CCSD this is the mean in their unrelaxed
 * density matrices, which for CCSD would otherwise take the Λ equations.
 */
export function meanAsSlope(
  observable: Observable,
  integrals: IntegralSource,
  energyOf: (integrals: IntegralSource) => number,
): number {
  return (
    (energyOf(perturbed(integrals, observable, STEP)) - energyOf(perturbed(integrals, observable, -STEP))) / (2 * STEP)
  );
}
