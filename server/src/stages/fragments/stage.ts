import type { Stage } from "../framework/stage";
import { dmet } from "./dmet";
import { fmo } from "./fmo";

export const fragmentsStage: Stage<"fragments"> = {
  name: "fragments",
  summary: "Splits the molecule into fragments that are solved one at a time",
  help:
    "Each fragment is solved classically or, with `solver = quantum`, by the workflow's later stages, which then run once " +
    "for each fragment and not for the whole molecule.",
  head: "choice",
  choices: [dmet, fmo],
  whenOmitted: "skip",
  reach: ({ solver }) => (solver === "quantum" ? "backend" : "fragments"),
  needs: ["scf"],
  codes: {
    "bad-groups": "The groups repeat or leave out an atom, or do not make closed shells with their charges.",
    "fragments-unsupported": "The fragment method cannot work with this molecule, setting or stage.",
    "fragment-too-large": "A fragment or pair is too large for its solver.",
    "fragments-not-converged": "A fragment's orbitals, the chemical potential or the densities did not converge.",
    "stage-unused-by-fragments": "A stage has no effect on the fragments.",
    "electrons-unbalanced": "No chemical potential gives DMET's fragments exactly the molecule's electrons.",
    "bond-cut": "FMO's groups cut a covalent bond.",
    "pairs-inconsistent": "FMO's fragments and pairs get the same active space.",
    "three-body-large": "FMO misses the whole molecule's Hartree-Fock energy by over 3 kcal/mol.",
  },
  present: async (product, earlier) => (await import("./present")).presentFragments(product, earlier),
};
