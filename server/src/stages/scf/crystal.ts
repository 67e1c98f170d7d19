// The SCF of a molecule with a cell, which the PySCF worker solves.
import { functionCount } from "../../chemistry/basis/basis-set";
import { type SpinCounts, spinCounts } from "../../chemistry/geometry/molecule";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { noSymmetry } from "../../chemistry/orbital-set";
import { scfMethod } from "../../chemistry/scf/mean-field";
import type { ElectronicSystem } from "../../chemistry/system";
import { zeros } from "../../numerics/matrix";
import type { RunContext } from "../framework/contexts";
import { GAMMA, windowOf } from "./crystal-mesh";
import type { ScfProduct } from "./product";
import { type ScfValues, solverOptions } from "./settings";

type Integrals = Pick<Hamiltonian, "coreEnergy" | "oneBody" | "twoBody">;

interface Solution extends Pick<ScfProduct, "energy" | "iterations" | "stability" | "nuclearRepulsion"> {
  readonly gap?: number;
  readonly hamiltonian?: Integrals & { readonly energies: number[] };
}

export async function solveCrystal(
  system: ElectronicSystem,
  values: ScfValues,
  context: RunContext,
): Promise<ScfProduct> {
  const spins = spinCounts(system.molecule);
  const window = windowOf(values, { orbitals: functionCount(system.basis), ...spins });
  const mesh = values.kpoints ?? GAMMA;
  const {
    gap,
    hamiltonian: integrals,
    ...solution
  } = await context.python<Solution>("pyscf", "crystal.solve", {
    system,
    mesh,
    options: { ...solverOptions(values), memoryBytes: context.memoryBytes },
    pseudopotential: (values.pseudopotential ?? "gth_pade").replaceAll("_", "-"),
    window: window && [window.first, window.first + window.orbitals],
  });

  const { alpha, beta }: SpinCounts = window ?? spins;
  const energies = integrals?.energies ?? [];
  const symmetry = noSymmetry(energies.length);
  const occupations = energies.map((_, p) => Number(p < alpha) + Number(p < beta));
  const hamiltonian = integrals && {
    ...{ coreEnergy: integrals.coreEnergy, oneBody: integrals.oneBody, twoBody: integrals.twoBody },
    ...{ orbitals: energies.length, alpha, beta, symmetry },
  };
  return {
    ...solution,
    system,
    method: scfMethod(spins, false),
    spinSquared: (system.molecule.multiplicity ** 2 - 1) / 4,
    orbitals: { coefficients: zeros(0, energies.length), energies, occupations, symmetry },
    crystal: { mesh, gap, hamiltonian },
  };
}
