import type { CheckContext } from "../framework/contexts";
import type { Settings, ValuesOf } from "../framework/settings";
import { MOST_STATES } from "./casci-size";
import { CORRECTION_WORDS, isCorrection } from "./corrections";

/** The two-body density of more orbitals is over ten million numbers. */
export const MOST_DENSITY_ORBITALS = 30;

export const SETTINGS = {
  methods: {
    type: {
      kind: "list",
      minLength: 1,
      item: {
        kind: "word",
        words: {
          casci: "Exact within the active space: the lowest states of the multiplicity, in any spatial symmetry.",
          sci: "Selected CI with a second-order correction, whose size estimates the error: for spaces too large for CASCI.",
          mp2: "Second-order perturbation theory on the active orbitals.",
          ccsd: "Coupled cluster with singles and doubles on the active orbitals.",
          ...CORRECTION_WORDS,
        },
      },
    },
    help: "What to run on the active space. CASCI also runs beside every quantum result whose space it can hold.",
    otherwise: "CASCI, if it can hold the space",
    example: "[casci, mp2, ccsd]",
  },
  states: {
    type: { kind: "number", integer: true, min: 1, max: MOST_STATES },
    help: "How many of the lowest states CASCI finds, each with its dipole.",
    otherwise: "1, or as many as CASSCF averaged",
    example: "3",
  },
  determinants: {
    type: { kind: "number", integer: true, min: 10, max: 1_000_000 },
    help: "The most determinants of `sci`.",
    default: 10_000,
  },
  precision: {
    type: { kind: "number", min: 0, unit: "hartree" },
    help: "`sci` stops early once its second-order correction is smaller than this.",
    default: 1e-4,
  },
  within: {
    type: { kind: "list", minLength: 1, maxLength: 10_000, item: { kind: "text" } },
    help:
      "Also finds the lowest energy among these determinants. Each has one character for each active orbital: 2 both " +
      "electrons, a alpha, b beta, 0 none.",
    otherwise: "no such energy",
    example: '["20", "02"]',
  },
  density_matrices: {
    type: { kind: "boolean" },
    help: "Finds the two-body density matrix of the CASCI ground state, and puts it and the one-body matrix in the result.",
    otherwise: "only in the run panel, for up to 10 orbitals",
  },
  double_factorization: {
    type: { kind: "boolean" },
    help: "Factorises the Hamiltonian, and reports its rank and one-norm.",
    otherwise: "for up to 20 orbitals",
  },
  factorization_threshold: {
    type: { kind: "number", above: 0, unit: "hartree" },
    help: "Factors of the two-electron integrals smaller than this are dropped.",
    default: 1e-6,
  },
} as const satisfies Settings;

export type ClassicalValues = ValuesOf<typeof SETTINGS>;

/** `required` is refused if it does not fit; `if it fits` is then skipped. */
export function casciDemand(
  { methods, states, density_matrices }: ClassicalValues,
  { configuration }: Pick<CheckContext, "configuration">,
): "required" | "if it fits" | "no" {
  if (methods?.some((method) => method === "casci" || isCorrection(method)) || states !== undefined || density_matrices)
    return "required";
  return !methods || configuration("ansatz") ? "if it fits" : "no";
}
