// Which program solves the SCF.
import type { BasisSet } from "../../chemistry/basis/basis-set";
import type { Molecule } from "../../chemistry/geometry/molecule";
import type { Place } from "../../support/problem";
import type { CheckContext } from "../framework/contexts";
import { requirePython } from "../framework/python";
import type { ScfValues } from "./settings";

interface Subject {
  readonly molecule?: Molecule;
  readonly basis?: BasisSet;
  readonly surroundings?: readonly string[];
}

/** The first thing in the workflow that the built-in engine does not do. */
export function needForPyscf(
  values: ScfValues,
  { molecule, basis, surroundings = [] }: Subject,
): { what: string; at: Place } | undefined {
  if (molecule?.cell) return { what: "A crystal", at: { stage: "molecule", setting: "cell" } };
  if (values.functional !== undefined) return { what: "DFT", at: {} };
  if (surroundings.includes("embedding")) return { what: "Embedding", at: { stage: "environment" } };
  if (surroundings.includes("cosmo")) return { what: "COSMO", at: { stage: "environment" } };
  if (basis?.corePotentials?.length) return { what: `The core potential of ${basis.name}`, at: { stage: "basis" } };
  return undefined;
}

export function checkEngine(values: ScfValues, context: CheckContext): void {
  const need = needForPyscf(values, context.forecast);
  if (need && values.engine === "builtin") {
    context.error({
      code: "needs-pyscf",
      message: `${need.what} needs PySCF, which the built-in engine does not replace. Set engine = pyscf.`,
      at: { setting: "engine" },
      fixes: [{ title: "Set engine = pyscf", settings: { engine: "pyscf" } }],
    });
  } else if (need ?? values.engine === "pyscf") {
    context.hint("by PySCF");
    requirePython(context, "pyscf", values.engine ? { setting: "engine" } : need?.at);
  }
  if (values.functional !== undefined && context.forecast.surroundings?.includes("embedding")) {
    const choice = values.unrestricted ? "uhf" : "rhf";
    const message = `Embedded atoms are solved by Hartree-Fock, and the functional belongs to the environment. Use scf ${choice}.`;
    context.error({
      code: "environment-conflict",
      message,
      fixes: [{ title: `Use ${choice}`, choice, settings: { functional: null } }],
    });
  }
}
