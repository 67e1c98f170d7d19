import type { Settings, ValuesOf } from "../framework/settings";

const GROUPS = {
  kind: "list",
  item: { kind: "list", item: { kind: "number", integer: true, min: 1 }, minLength: 1 },
  minLength: 1,
} as const;

const SOLVER = {
  type: {
    kind: "word",
    words: {
      casci: "Exact diagonalisation in all of the fragment's orbitals.",
      hf: "Hartree-Fock.",
      mp2: "Second-order perturbation theory.",
      ccsd: "Coupled cluster with singles and doubles.",
      quantum:
        "The workflow's own `active_space`, `mapping`, `ansatz`, `algorithm`, `compile`, `backend` and `mitigation`.",
    },
  },
  help: "How each fragment is solved.",
  default: "casci",
  example: "quantum",
} as const;

export const DMET_SETTINGS = {
  groups: {
    type: GROUPS,
    help: "The atoms of each fragment, from 1. A single group is one impurity in the mean field of the rest.",
    otherwise: "one fragment for each atom",
    example: "[[1, 2], [3, 4]]",
  },
  solver: SOLVER,
  self_consistent: {
    type: { kind: "boolean" },
    help: "Fits a potential so that the mean field's density matches the fragments' own, and rebuilds the baths until it settles.",
    default: false,
  },
  max_iterations: {
    type: { kind: "number", integer: true, min: 1, max: 1000 },
    help: "The most self-consistent cycles.",
    default: 50,
  },
} as const satisfies Settings;

export const FMO_SETTINGS = {
  groups: {
    type: GROUPS,
    help: "The atoms of each fragment, from 1.",
    otherwise: "one fragment for each molecule",
    example: "[[1, 2], [3, 4]]",
  },
  solver: SOLVER,
  charges: {
    type: { kind: "list", item: { kind: "number", integer: true } },
    help: "The charge of each fragment. They add up to the molecule's.",
    otherwise: "all 0",
    example: "[1, 0]",
  },
  frozen_core: {
    type: { kind: "boolean" },
    help: "Leaves the atoms' core orbitals uncorrelated, alike in fragments and pairs.",
    default: false,
  },
} as const satisfies Settings;

export type DmetValues = ValuesOf<typeof DMET_SETTINGS>;
export type FmoValues = ValuesOf<typeof FMO_SETTINGS>;
export type SolverName = DmetValues["solver"];
