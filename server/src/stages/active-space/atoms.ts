// Whether the orbitals belong to atoms, and to which.
import { withCores } from "../../chemistry/basis/cores";
import type { Atom } from "../../chemistry/geometry/molecule";
import type { Problem } from "../../support/problem";
import type { CheckContext } from "../framework/contexts";

/** The later stages will see only integrals.  */
export function lacksAtoms({ configuration, forecast }: CheckContext): boolean {
  return Boolean(configuration("hamiltonian") ?? configuration("fragments")) || forecast.molecule?.cell !== undefined;
}

/** The atoms as the SCF will see them, with their core potentials. */
export function forecastAtoms({ forecast: { molecule, basis } }: CheckContext): readonly Atom[] | undefined {
  return molecule && basis && withCores(molecule, basis).atoms;
}

export function needsAtoms(choice: string, purpose: string): Problem {
  return {
    code: "needs-molecule",
    message:
      `\`${choice}\` needs a molecule's atoms for ${purpose}. For a file of integrals, a crystal or a fragment, ` +
      "use cas, select, occupation or entropy.",
    fixes: [{ title: "Choose by entropy", choice: "entropy" }],
  };
}
