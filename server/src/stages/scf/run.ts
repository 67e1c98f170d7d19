import { withCores } from "../../chemistry/basis/cores";
import { fittingBasisFor } from "../../chemistry/basis/library";
import { integralsOf } from "../../chemistry/integrals/system-integrals";
import { meanFieldProperties } from "../../chemistry/properties/mean-field-properties";
import { methodName } from "../../chemistry/scf/mean-field";
import { solveScf } from "../../chemistry/scf/solve";
import { saddleWarning } from "../../chemistry/scf/warnings";
import type { ElectronicSystem } from "../../chemistry/system";
import type { Surrounding } from "../environment/product";
import type { RunContext } from "../framework/contexts";
import { solveCrystal } from "./crystal";
import { isGth } from "./crystal-mesh";
import { needForPyscf } from "./engine";
import type { ScfProduct } from "./product";
import { solveByPyscf } from "./pyscf";
import { type ScfValues, solverOptions } from "./settings";

/** ⟨S²⟩ further than this share from S(S + 1), or this far from 0 for a singlet, is worth a warning. */
const CONTAMINATION = 0.1;

export function warnOfContamination(product: ScfProduct, context: RunContext): void {
  const { multiplicity } = product.system.molecule;
  const pure = (multiplicity ** 2 - 1) / 4;
  if (product.spinSquared - pure <= CONTAMINATION * (pure || 1)) return;
  context.warn({
    code: "spin-contamination",
    message:
      `The ${methodName(product).toUpperCase()} determinant has ⟨S²⟩ = ${product.spinSquared.toFixed(3)}, where multiplicity ` +
      `${multiplicity} has ${pure}: its energy, and MP2 or CCSD on it, mix in higher spin states. An active space restores the spin.`,
  });
}

export function systemOf(
  values: ScfValues,
  surroundings: readonly Surrounding[],
  context: RunContext,
): ElectronicSystem {
  const molecule = context.product("molecule");
  const basis = context.product("basis");
  // A crystal is always fitted: in a GTH basis, in even-tempered functions that PySCF makes for it.
  const fitted = molecule.cell ? !isGth(basis) : values.density_fit;
  return {
    molecule: withCores(molecule, basis),
    basis,
    pointCharges: surroundings.flatMap((each) => (each.kind === "point_charges" ? each.charges : [])),
    ...(fitted && { fittingBasis: fittingBasisFor(molecule, basis) }),
  };
}

function solveBuiltIn(system: ElectronicSystem, values: ScfValues, context: RunContext): ScfProduct {
  const integrals = integralsOf(system, context.memoryBytes);
  const meanField = solveScf(integrals, { ...solverOptions(values), nearby: context.neighbour("scf") }, context);
  return { ...meanField, properties: meanFieldProperties(meanField, integrals.overlap) };
}

export async function runScf(values: ScfValues, context: RunContext): Promise<ScfProduct> {
  const surroundings = context.optionalProduct("environment") ?? [];
  const system = systemOf(values, surroundings, context);
  let product: ScfProduct;
  if (
    values.engine === "pyscf" ||
    needForPyscf(values, { ...system, surroundings: surroundings.map(({ kind }) => kind) })
  ) {
    product = await (system.molecule.cell
      ? solveCrystal(system, values, context)
      : solveByPyscf(system, surroundings, values, context));
    if (product.stability === "unstable") context.warn(saddleWarning(methodName(product)));
  } else {
    product = solveBuiltIn(system, values, context);
  }
  warnOfContamination(product, context);
  return product;
}
