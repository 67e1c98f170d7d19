import type { Stage } from "../framework/stage";
import { avas } from "./choices/avas";
import { cas, full, select } from "./choices/by-hand";
import { entropy, occupation } from "./choices/correlated";
import { dipole } from "./choices/dipole";
import { frozenCore, valence } from "./choices/valence";

export const activeSpaceStage: Stage<"active_space"> = {
  name: "active_space",
  summary: "The orbitals and electrons to correlate",
  help:
    "Other occupied orbitals are frozen, and other empty ones dropped. Naming this stage also runs CASCI. " +
    "With `optimize = true`, any choice is followed by CASSCF.",
  head: "choice",
  choices: [full, frozenCore, cas, select, valence, avas, occupation, entropy, dipole],
  whenOmitted: "default",
  reach: () => "classical",
  needs: ["hamiltonian", "scf", "orbitals"],
  codes: {
    "active-space-does-not-fit": "The electrons and orbitals that were asked for are not there, or do not go together.",
    "open-shell-left-out": "A singly occupied orbital is outside the active space.",
    "degenerate-set-split": "Some, but not all, of a set of degenerate orbitals are active.",
    "one-determinant": "The active space holds a single determinant.",
    "lowdin-truncated": "Some Löwdin orbitals are frozen or dropped.",
    "needs-molecule": "The choice needs atoms, and the workflow starts from integrals.",
    "needs-uhf": "Occupations from the SCF need UHF.",
    "unknown-orbital-label": "An AVAS label names no atomic orbital.",
    "valence-too-large": "The valence space has too many orbitals to survey.",
    "weakly-correlated": "No orbital stands out as strongly correlated.",
    "budget-too-small": "The qubit budget leaves out a strongly correlated orbital.",
    "dipole-states": "The reference dipoles do not match the states that are compared.",
    "dipole-zero": "Symmetry makes the dipole zero, so it cannot tell the candidates apart.",
    "dipole-reference": "A reference file needs a second look, or no candidate comes near it.",
    "reference-not-converged": "The DFT or TD-DFT calculation of the reference dipoles did not converge.",
    "candidate-dropped": "A candidate space could not be solved, and was left out of the comparison.",
    "casscf-setting-unused": "A setting of CASSCF stands without `optimize = true`.",
    "casscf-not-converged": "CASSCF ran out of steps, so there is no energy.",
    "casscf-left-selection": "CASSCF found a lower minimum with other orbitals than those that were named.",
    "casscf-symmetry-broken": "The CASSCF minimum has less symmetry than the molecule.",
    "casscf-not-lowest": "A scan has carried CASSCF into a higher minimum than a fresh start finds.",
    "casscf-not-compared": "In a scan, the fresh start that checks a carried CASSCF solution did not converge.",
    "casscf-level-split": "CASSCF averages over some, but not all, of a set of degenerate states.",
    "casscf-unstable": "The CASSCF solution is a saddle point.",
  },
  present: async (product, earlier) => (await import("./present")).presentActiveSpace(product, earlier),
};
