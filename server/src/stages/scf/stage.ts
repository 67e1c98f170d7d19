import type { Stage } from "../framework/stage";
import { rhf, rohf, uhf } from "./choices";
import { presentScf } from "./present";

export const scfStage: Stage<"scf"> = {
  name: "scf",
  summary: "The Hartree-Fock orbitals and energy",
  help:
    "Starts from the densities of the free atoms and iterates with DIIS; a second-order solver takes over if that stalls. " +
    "It also gives the dipole and second moments, and atomic charges.",
  head: "choice",
  choices: [rhf, rohf, uhf],
  whenOmitted: "default",
  needs: ["molecule", "basis", "environment"],
  codes: {
    "scf-not-converged": "The iterations ran out, so there is no energy.",
    "scf-unstable": "The solution is a saddle point, and a lower one exists.",
    "scf-too-large": "The basis is past the limit on functions or on memory.",
    "linear-dependence": "Nearly dependent combinations of basis functions were dropped.",
    "basis-too-small": "There are fewer independent functions than electrons of one spin.",
    "spin-contamination": "⟨S²⟩ of the UHF determinant is more than 10% above that of the multiplicity.",
    "out-of-memory": "A step needs more than the 4 GiB that the kernels can address.",
  },
  present: presentScf,
};
