import { counted } from "../../support/quantities";
import { FUNCTIONAL } from "../framework/functional";
import { defineChoice } from "../framework/stage";
import { announce, type Surrounding } from "./product";

export const embedding = defineChoice({
  name: "embedding",
  summary: "Some atoms by wavefunction methods, the rest by DFT (needs PySCF)",
  help:
    "Projection-based embedding. DFT solves the whole molecule, and the occupied orbitals of the named atoms go on to " +
    "`scf` and every later stage, in the potential of the others. Energies are those of the whole molecule. " +
    "Unpaired electrons must lie on the named atoms.",
  settings: {
    atoms: {
      type: { kind: "list", minLength: 1, item: { kind: "number", integer: true, min: 1 } },
      required: true,
      help: "The embedded atoms, by number.",
      example: "[1, 2]",
    },
    functional: FUNCTIONAL,
    electrons: {
      type: { kind: "number", integer: true, min: 1 },
      otherwise: "those of the orbitals that lie clearly on these atoms",
      help: "How many electrons are embedded. Set it in a scan, so that the number stays the same.",
      example: "10",
    },
  },
  check({ atoms }, context) {
    const count = context.forecast.molecule?.atoms.length ?? Infinity;
    for (const [index, atom] of atoms.entries()) {
      if (atom <= count && atoms.indexOf(atom) === index) continue;
      const message =
        atom > count
          ? `There is no atom ${atom}: the molecule has ${count}.`
          : `Atom ${atom} stands twice. Remove one.`;
      context.error({ code: "embedding-does-not-fit", message, at: { setting: "atoms", index } });
    }
    context.hint(`${counted(atoms.length, "atom")} embedded`);
    // Only the run knows how many orbitals and electrons are left.
    return { ...announce("embedding", context), whole: undefined };
  },
  run: ({ atoms, functional, electrons }): Surrounding[] => [
    { kind: "embedding", atoms: atoms.map((atom) => atom - 1), functional, electrons },
  ],
});
