import { fittingBasisFor } from "../../chemistry/basis/library";
import type { RunContext } from "../framework/contexts";
import type { ValuesOf } from "../framework/settings";
import { type Choice, defineChoice } from "../framework/stage";
import { checkSize } from "./check";
import type { ScfProduct } from "./product";
import { SCF_SETTINGS } from "./settings";

/** ⟨S²⟩ further than this share from S(S + 1), or this far from 0 for a singlet, is worth a warning. */
const CONTAMINATION = 0.1;

function warnOfContamination({ system, spinSquared }: ScfProduct, context: RunContext): void {
  const { multiplicity } = system.molecule;
  const pure = (multiplicity ** 2 - 1) / 4;
  if (spinSquared - pure <= CONTAMINATION * (pure || 1)) return;
  context.warn({
    code: "spin-contamination",
    message:
      `The UHF determinant has ⟨S²⟩ = ${spinSquared.toFixed(3)}, where multiplicity ${multiplicity} has ${pure}: its energy, ` +
      "and MP2 or CCSD on it, mix in higher spin states. An active space restores the spin.",
  });
}

async function run(
  unrestricted: boolean,
  settings: ValuesOf<typeof SCF_SETTINGS>,
  context: RunContext,
): Promise<ScfProduct> {
  const { integralsOf } = await import("../../chemistry/integrals/system-integrals");
  const { solveScf } = await import("../../chemistry/scf/solve");
  const { meanFieldProperties } = await import("../../chemistry/properties/mean-field-properties");

  const molecule = context.product("molecule");
  const basis = context.product("basis");
  const fitting = settings.density_fit ? { fittingBasis: fittingBasisFor(molecule, basis) } : {};
  const system = { molecule, basis, pointCharges: context.optionalProduct("environment") ?? [], ...fitting };
  const integrals = integralsOf(system, context.memoryBytes);
  const { stability, symmetry, tolerance, level_shift: levelShift, max_iterations: maxIterations } = settings;
  const options = {
    unrestricted,
    stability,
    symmetry,
    tolerance,
    levelShift,
    maxIterations,
    nearby: context.neighbour("scf"),
  };
  const meanField = solveScf(integrals, options, context);
  const product = { ...meanField, properties: meanFieldProperties(meanField, integrals.overlap) };
  warnOfContamination(product, context);
  return product;
}

function hartreeFock(name: string, summary: string, help: string): Choice<ScfProduct> {
  return defineChoice({
    name,
    summary,
    help,
    settings: SCF_SETTINGS,
    check: (settings, context) => void checkSize(settings.density_fit, context),
    run: (settings, context) => run(name === "uhf", settings, context),
  });
}

export const rhf = hartreeFock(
  "rhf",
  "Restricted Hartree-Fock (ROHF for an open shell)",
  "Both spins share one set of orbitals. With unpaired electrons this is `rohf`.",
);

export const rohf = hartreeFock(
  "rohf",
  "Restricted open-shell Hartree-Fock",
  "A high-spin determinant of pure spin. Orbital energies are those of the mean of the two spins' Fock matrices.",
);

export const uhf = hartreeFock(
  "uhf",
  "Unrestricted Hartree-Fock",
  "Each spin has its own orbitals, which lowers the energy but mixes in higher spin states. A singlet leaves the " +
    "restricted solution only with `stability = follow`. Active spaces are taken from its natural orbitals.",
);
