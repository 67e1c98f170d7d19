import { combine, type Matrix } from "../../numerics/matrix";
import { nuclearCharge, type Vector3 } from "../geometry/molecule";
import type { MeanField } from "../scf/mean-field";
import { spinDensities } from "./density";
import { dipoleMoment, secondMoments } from "./moments";
import { lowdinPopulations, mullikenPopulations } from "./populations";

/** In atomic units. */
export interface MeanFieldProperties {
  readonly dipole: Vector3;
  readonly secondMoments: readonly number[];
  readonly mullikenCharges: readonly number[];
  readonly lowdinCharges: readonly number[];
  /** Mulliken's alpha minus beta electrons. */
  readonly spinPopulations: readonly number[];
}

export function meanFieldProperties(meanField: MeanField, overlap: Matrix): MeanFieldProperties {
  const { system } = meanField;
  const [alpha, beta] = spinDensities(meanField);
  const density = combine([1, alpha], [1, beta]);
  const all = system.embedding ? combine([1, density], [1, system.embedding.density]) : density;
  const charges = (populations: readonly number[]): number[] =>
    system.molecule.atoms.map((atom, index) => nuclearCharge(atom) - populations[index]);
  return {
    dipole: dipoleMoment(system, density),
    secondMoments: secondMoments(system, density),
    mullikenCharges: charges(mullikenPopulations(system, overlap, all)),
    lowdinCharges: charges(lowdinPopulations(system, overlap, all)),
    spinPopulations: mullikenPopulations(system, overlap, combine([1, alpha], [-1, beta])),
  };
}
