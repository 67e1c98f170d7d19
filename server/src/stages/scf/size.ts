import { type BasisSet, functionCount } from "../../chemistry/basis/basis-set";
import { fittingBasisFor } from "../../chemistry/basis/library";
import type { Molecule } from "../../chemistry/geometry/molecule";
import {
  exactIntegralBytes,
  fittedIntegralBytes,
  fittingBudget,
  scfWorkingBytes,
  storageBudget,
} from "../../chemistry/integrals/memory";
import { counted, formatBytes, formatCount } from "../../support/quantities";
import type { CheckContext } from "../framework/contexts";

/** Past this, one Fock build takes many minutes. */
const MOST_FUNCTIONS = 1000;

function checkFitted(molecule: Molecule, basis: BasisSet, context: CheckContext): void {
  const functions = functionCount(basis);
  const fitting = functionCount(fittingBasisFor(molecule, basis));
  const bytes = fittedIntegralBytes(functions, fitting);
  const budget = fittingBudget(functions, context.memoryBytes);
  context.hint(`${counted(fitting, "fitting function")}, ${formatBytes(bytes)}`);
  if (bytes <= budget) return;
  context.error({
    code: "scf-too-large",
    message:
      `Density fitting ${formatCount(functions)} functions in ${formatCount(fitting)} takes ${formatBytes(bytes)}, and ` +
      `${formatBytes(budget)} is free for it. Exact integrals need no such memory; or choose a smaller basis.`,
    at: { setting: "density_fit" },
    fixes: [{ title: "Use exact integrals", settings: { density_fit: null } }],
  });
}

export function checkSize(densityFit: boolean, context: CheckContext): void {
  const { molecule, basis } = context.forecast;
  if (!molecule || !basis) return;
  const functions = functionCount(basis);
  const working = scfWorkingBytes(functions);
  if (functions > MOST_FUNCTIONS || working > context.memoryBytes) {
    const limit =
      functions > MOST_FUNCTIONS
        ? `the limit is ${formatCount(MOST_FUNCTIONS)} functions. Choose a smaller basis or molecule`
        : `the memory limit is ${formatBytes(context.memoryBytes)}. Raise it, or choose a smaller basis`;
    const message = `An SCF with ${counted(functions, "basis function")} needs about ${formatBytes(working)}; ${limit}.`;
    context.error({ code: "scf-too-large", message, at: { stage: "basis" } });
  } else if (densityFit) {
    checkFitted(molecule, basis, context);
  } else {
    const bytes = exactIntegralBytes(functions);
    const direct = bytes > storageBudget(functions, context.memoryBytes);
    context.hint(direct ? `direct, as integrals would take ${formatBytes(bytes)}` : `integrals ${formatBytes(bytes)}`);
  }
}
