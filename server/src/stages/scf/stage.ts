import type { Stage } from "../framework/stage";
import { rhf, rks, rohf, uhf, uks } from "./choices";
import { presentScf } from "./present";

export const scfStage: Stage<"scf"> = {
  name: "scf",
  summary: "The Hartree-Fock or Kohn-Sham orbitals and energy",
  help:
    "Starts from the densities of the free atoms and iterates with DIIS; a second-order solver takes over if that stalls. " +
    "It also gives the dipole and second moments, and atomic charges.",
  head: "choice",
  choices: [rhf, rohf, uhf, rks, uks],
  whenOmitted: "default",
  needs: ["molecule", "basis", "environment"],
  codes: {
    "scf-not-converged": "The iterations ran out, so there is no energy.",
    "scf-unstable": "The solution is a saddle point, and a lower one exists.",
    "scf-not-lowest":
      "Another start ends lower: a scan has carried a solution past a crossing, or that start did not converge.",
    "crystal-polarised": "Each cell has an odd electron, and all of them are given the same spin.",
    "gaps-per-cell": "Several states of a crystal are asked for, and their gaps are divided by the number of cells.",
    "scf-too-large": "The basis is past the limit on functions or on memory.",
    "linear-dependence": "Nearly dependent combinations of basis functions were dropped.",
    "basis-too-small": "There are fewer independent functions than electrons of one spin.",
    "spin-contamination": "⟨S²⟩ of the UHF determinant is more than 10% above that of the multiplicity.",
    "needs-pyscf": "The workflow asks for the built-in engine and for something that only PySCF does.",
    "unknown-functional": "PySCF does not know the density functional.",
    "crystal-conflict": "A setting needs a `cell` and there is none, or cannot go with one.",
    "crystal-too-large": "A crystal has too many orbitals for a Hamiltonian.",
    "unknown-pseudopotential": "The family has no pseudopotential for an element.",
    "no-real-orbitals": "The solution on a mesh of k-points cannot be written in real orbitals.",
    "window-splits-set": "The window takes only some of a set of degenerate orbitals.",
    "out-of-memory": "A step needs more than the 4 GiB that the kernels can address.",
  },
  present: presentScf,
};
