import { SCF_DEFAULTS, type ScfOptions } from "../../chemistry/scf/options";
import type { Settings, ValuesOf } from "../framework/settings";

export const SCF_SETTINGS = {
  stability: {
    type: {
      kind: "word",
      words: {
        warn: "Warn if the solution is a saddle point.",
        follow: "Go downhill from a saddle point until the solution is a minimum. This may break the symmetry.",
        off: "Skip the analysis, which takes about as long as the iterations.",
      },
    },
    default: SCF_DEFAULTS.stability,
    help: "What to do about a solution that is not a minimum among real determinants of its kind.",
    example: "follow",
  },
  symmetry: {
    type: { kind: "boolean" },
    default: SCF_DEFAULTS.symmetry,
    help: "Keep each orbital in one irrep of D2h or a subgroup. That labels the orbitals, and shrinks CI spaces and circuits.",
    example: "false",
  },
  density_fit: {
    type: { kind: "boolean" },
    default: false,
    help:
      "Fit the two-electron integrals in the matching JKFIT set, here and in every later stage. " +
      "It is faster for large basis sets on compact molecules, and moves total energies by some 0.01 to 0.1 mHa for each atom.",
    example: "true",
  },
  level_shift: {
    type: { kind: "number", min: 0, max: 10, unit: "hartree" },
    default: SCF_DEFAULTS.levelShift,
    help: "Raises the empty orbitals during the iterations, which calms an SCF that swings between occupations.",
    example: "0.3",
  },
  tolerance: {
    type: { kind: "number", min: 1e-10, max: 1e-4 },
    default: SCF_DEFAULTS.tolerance,
    help: "The norm of the orbital gradient at which the SCF has converged. Active-space energies are about this uncertain.",
    example: "1e-9",
  },
  max_iterations: {
    type: { kind: "number", integer: true, min: 1, max: 10000 },
    default: SCF_DEFAULTS.maxIterations,
    help: "The SCF fails with an error if it has not converged by then.",
    example: "500",
  },
  engine: {
    type: {
      kind: "word",
      words: {
        builtin: "Molgate's own integrals and solver.",
        pyscf: "PySCF, through the optional Python worker. Its orbitals feed every later stage.",
      },
    },
    otherwise: "pyscf for DFT, core potentials, solvent, embedding and crystals, and else builtin",
    help: "The program that solves the SCF.",
    example: "pyscf",
  },
} as const satisfies Settings;

const COUNT = { kind: "number", integer: true, min: 0 } as const;

export const CRYSTAL_SETTINGS = {
  kpoints: {
    type: { kind: "list", minLength: 3, maxLength: 3, item: { kind: "number", integer: true, min: 1, max: 20 } },
    otherwise: "the Γ point alone",
    help: "For a molecule with a `cell`: the Γ-centred mesh of k-points. Every energy is per cell.",
    example: "[2, 2, 2]",
  },
  pseudopotential: {
    type: {
      kind: "word",
      words: { gth_pade: "Fitted for LDA.", gth_pbe: "Fitted for PBE.", gth_hf_rev: "Fitted for Hartree-Fock." },
    },
    otherwise: "gth_pade",
    help: "For a crystal in a GTH basis: the family of pseudopotentials.",
    example: "gth_pbe",
  },
  window: {
    type: {
      kind: "tuple",
      items: [
        { name: "occupied", type: COUNT, help: "The highest doubly occupied orbitals to keep." },
        { name: "empty", type: COUNT, help: "The lowest empty orbitals to keep." },
      ],
    },
    otherwise: "all orbitals",
    help: "For a crystal: the orbitals, counted over the whole mesh, that later stages get. The rest are frozen or dropped.",
    example: "[4, 4]",
  },
} as const satisfies Settings;

/** What any choice may receive. */
export type ScfValues = ValuesOf<typeof SCF_SETTINGS> &
  Partial<ValuesOf<typeof CRYSTAL_SETTINGS>> & { readonly functional?: string; readonly unrestricted: boolean };

export function solverOptions(values: ScfValues): ScfOptions {
  const { unrestricted, stability, symmetry, tolerance } = values;
  return {
    unrestricted,
    stability,
    symmetry,
    tolerance,
    levelShift: values.level_shift,
    maxIterations: values.max_iterations,
  };
}
