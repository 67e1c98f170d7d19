// From the earlier stages to a selector, and from its selection to the product.
import { isDeepStrictEqual } from "node:util";
import { buildActiveSpace } from "../../chemistry/active-space/build";
import { activeShape } from "../../chemistry/active-space/partition";
import { totalDeterminants } from "../../chemistry/ci/size";
import { fromHamiltonian, fromMeanField, type StartingPoint } from "../../chemistry/orbitals/starting-point";
import { InputError } from "../../support/errors";
import type { RunContext } from "../framework/contexts";
import { optimized, reviewCasscf } from "./optimize";
import type { ActiveSpaceProduct } from "./product";
import { type CasscfValues, type Selection, spaceName } from "./selector";

export function startingPoint({ optionalProduct, product, memoryBytes }: RunContext): StartingPoint {
  const hamiltonian = optionalProduct("hamiltonian");
  if (hamiltonian) return fromHamiltonian(hamiltonian);
  const scf = product("scf");
  return scf.crystal
    ? fromHamiltonian(scf.crystal.hamiltonian!)
    : fromMeanField(scf, memoryBytes, optionalProduct("orbitals"));
}

function review({ start, active }: Selection, context: RunContext): void {
  const shape = activeShape(start, active);
  if (shape.alpha === 0) {
    const message =
      "No occupied orbital was kept, so no electron is active. Lower the threshold, or allow more qubits.";
    throw new InputError({ code: "active-space-does-not-fit", message });
  }
  if (totalDeterminants(shape) === 1 && start.alpha < start.orbitals.energies.length) {
    context.warn({
      code: "one-determinant",
      message: `With ${spaceName(shape)} there is a single determinant, so this space adds no correlation. Add an empty orbital.`,
    });
  }
  if (context.configuration("orbitals")?.choice === "lowdin" && active.length < start.orbitals.energies.length) {
    context.warn({
      code: "lowdin-truncated",
      message:
        "Löwdin orbitals are neither full nor empty, so freezing or dropping some may put the energy far above even " +
        "Hartree-Fock. Use `active_space full`, or localised orbitals.",
      fixes: [{ title: "Use Pipek-Mezey orbitals", stage: "orbitals", choice: "pipek_mezey" }],
    });
  }
}

export function finish(selection: Selection, settings: CasscfValues, context: RunContext): ActiveSpaceProduct {
  const active = selection.active.toSorted((a, b) => a - b);
  review(selection, context);
  const { start, casscf: summary } =
    settings.optimize && !selection.casscf ? optimized({ ...selection, active }, settings, context) : selection;
  const { group } = (selection.before ?? selection.start).orbitals.symmetry;
  if (summary) reviewCasscf(summary, group === start.orbitals.symmetry.group ? undefined : group, context);
  context.progress({ message: "Integrals of the active space" });
  const { energies, occupations, symmetry } = start.orbitals;
  return {
    space: buildActiveSpace(start, active),
    levels: { energies, occupations, symmetry },
    canonical: isDeepStrictEqual(start.orbitals, start.meanField?.orbitals),
    reasons: active.map(selection.reason),
    evidence: selection.evidence,
    casscf: summary,
  };
}
