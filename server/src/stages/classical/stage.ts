import { CORRELATION_CODES } from "../../chemistry/correlation/size";
import { defineChoice, type Stage } from "../framework/stage";
import { checkClassical } from "./check";
import { CORRECTION_CODES } from "./corrections";
import { presentClassical } from "./present";
import { type ClassicalValues, SETTINGS } from "./settings";

const SUMMARY = "Classical energies: CASCI, selected CI, MP2, CCSD, NEVPT2 and AC0";
const HELP =
  "CASCI is the exact answer that a quantum result is held against. It also gives excited states, dipoles, natural " +
  "occupations, entropies and density matrices. The Hamiltonian is double-factorised for its rank and one-norm.";

export const classicalStage: Stage<"classical"> = {
  name: "classical",
  summary: SUMMARY,
  help: HELP,
  head: "none",
  choices: [
    defineChoice({
      name: "classical",
      summary: SUMMARY,
      help: HELP,
      settings: SETTINGS,
      check: checkClassical,
      run: async (settings, context) => (await import("./run")).runClassical(settings, context),
    }),
  ],
  whenOmitted: "default",
  needs: ["scf", "active_space"],
  consults: (_, settings) => ((settings as ClassicalValues).methods?.includes("casci") === false ? ["ansatz"] : []),
  codes: {
    "casci-too-large": "CASCI or CASSCF was asked for on a space that it cannot hold.",
    "casci-skipped": "The space is too large for CASCI, so there is no correlated energy.",
    "ci-not-converged": "The CI iterations ran out, so there is no energy.",
    "bad-determinant": "A listed determinant does not fit the active space, or stands twice.",
    "too-many-states": "The active space has fewer states of the multiplicity.",
    "method-too-large": "Selected CI, CCSD, the two-body density or the factorisation is past its limit.",
    "reference-not-scf": "MP2 or CCSD starts from another determinant than the SCF's.",
    "sci-inexact": "The second-order correction of selected CI is larger than chemical accuracy.",
    "sci-setting-unused": "A setting of selected CI stands without the method.",
    ...CORRELATION_CODES,
    ...CORRECTION_CODES,
  },
  present: presentClassical,
};
