// The SCF of a molecule by the PySCF worker. Later stages use our own integrals, with the potential that it returns.
import { functionCount } from "../../chemistry/basis/basis-set";
import { nuclearRepulsion, spinCounts } from "../../chemistry/geometry/molecule";
import { integralsOf } from "../../chemistry/integrals/system-integrals";
import { meanFieldProperties } from "../../chemistry/properties/mean-field-properties";
import { adoptOrbitals, type ForeignOrbitals } from "../../chemistry/scf/adopt";
import { canStartFrom } from "../../chemistry/scf/guess";
import { scfMethod } from "../../chemistry/scf/mean-field";
import { crossingWarning, dependenceWarning } from "../../chemistry/scf/warnings";
import type { ElectronicSystem } from "../../chemistry/system";
import { type Matrix, range, selectColumns } from "../../numerics/matrix";
import type { Surrounding } from "../environment/product";
import type { RunContext } from "../framework/contexts";
import type { ScfProduct } from "./product";
import { type ScfValues, solverOptions } from "./settings";

interface Solution extends Pick<ScfProduct, "energy" | "iterations" | "stability" | "solventEnergy"> {
  readonly sets: readonly ForeignOrbitals[];
  /** How far below a carried solution a fresh start ends. */
  readonly gap: number;
  readonly fixedPotential: ElectronicSystem["fixedPotential"];
  readonly environment?: { readonly electrons: number; readonly density: Matrix; readonly dftEnergy: number };
}

/** For each spin. */
function occupiedOrbitals({ system, orbitals, unrestricted }: ScfProduct): Matrix[] {
  const counts = spinCounts(system.molecule);
  return (["alpha", "beta"] as const).map((spin) =>
    selectColumns((unrestricted?.[spin] ?? orbitals).coefficients, range(0, counts[spin])),
  );
}

export async function solveByPyscf(
  given: ElectronicSystem,
  surroundings: readonly Surrounding[],
  values: ScfValues,
  context: RunContext,
): Promise<ScfProduct> {
  const { functional } = values;
  const embedding = surroundings.find((each) => each.kind === "embedding");
  const method = scfMethod(spinCounts(given.molecule), values.unrestricted);
  const neighbour = context.neighbour("scf");
  const nearby = neighbour && canStartFrom(given, method, neighbour) ? neighbour : undefined;
  const { sets, fixedPotential, environment, gap, ...solution } = await context.python<Solution>("pyscf", "scf.solve", {
    system: given,
    options: { ...solverOptions(values), functional, memoryBytes: context.memoryBytes },
    dielectric: surroundings.find((each) => each.kind === "cosmo")?.dielectric,
    embedding,
    nearby: nearby && occupiedOrbitals(nearby),
  });
  if (gap > 1e-5) context.warn(crossingWarning("an SCF", gap));

  const outside = environment?.electrons ?? 0;
  const system: ElectronicSystem = {
    ...given,
    molecule: { ...given.molecule, charge: given.molecule.charge + outside },
    fixedPotential,
    ...(embedding && environment && { embedding: { atoms: embedding.atoms, density: environment.density } }),
  };
  const functions = functionCount(system.basis);
  const dropped = functions - outside / 2 - sets[0].energies.length;
  if (dropped > 0) context.warn(dependenceWarning(functions, dropped));

  const integrals = integralsOf(system, context.memoryBytes);
  const orbitals = adoptOrbitals(integrals, method, sets, { symmetry: values.symmetry, nearby });
  const meanField = { ...solution, ...orbitals, system, method, functional };
  return {
    ...meanField,
    properties: meanFieldProperties(meanField, integrals.overlap),
    dftEnergy: environment?.dftEnergy,
    nuclearRepulsion: nuclearRepulsion(system.molecule.atoms),
  };
}
