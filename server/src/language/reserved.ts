// Names that the language reserves. One that the registry lacks is "not available", never a misspelling.
import { STAGE_NAMES } from "../protocol/stage-names";

interface Reserved {
  readonly choices?: string;
  readonly settings?: string;
  /** For each setting, the words that it may take. */
  readonly words?: Readonly<Record<string, string>>;
}

const RESERVED: Readonly<Record<string, Reserved>> = {
  molecule: { settings: "zmatrix smiles build edit cell" },
  environment: { choices: "point_charges cosmo embedding", settings: "solvent atoms functional" },
  scf: { choices: "rohf uhf", settings: "stability symmetry density_fit engine", words: { engine: "pyscf" } },
  orbitals: { choices: "mp2_natural pipek_mezey boys lowdin" },
  fragments: {},
  active_space: { choices: "frozen_core select valence avas occupation entropy dipole", settings: "optimize" },
  classical: { settings: "states", words: { methods: "sci mp2 ccsd nevpt2 ac0" } },
  mapping: { choices: "ternary_tree", settings: "taper order" },
  ansatz: { choices: "uccd puccd kupccgsd lucj adapt hardware_efficient sparse_ci circuit" },
  algorithm: { choices: "qse vqd qpe resources" },
  compile: { settings: "level gates coupling passes" },
  backend: { choices: "sampler density_matrix pytket" },
  mitigation: { words: { methods: "readout postselect twirl zne cdr pec" } },
  export: { settings: "qasm2 qasm3 tket qir hugr svg hamiltonian fcidump molden xyz csv" },
};

const STAGE_KEYWORDS = new Set([...STAGE_NAMES, ...Object.keys(RESERVED)]);

export function isStageKeyword(word: string): boolean {
  return STAGE_KEYWORDS.has(word.toLowerCase());
}

const split = (words: string | undefined): string[] => words?.split(" ") ?? [];

export function reservedNames(stage: string, kind: "choices" | "settings"): string[] {
  return split(RESERVED[stage]?.[kind]);
}

export function reservedWords(stage: string, setting: string): string[] {
  return split(RESERVED[stage]?.words?.[setting]);
}

export function notAvailable(what: string): string {
  return `${what} is not available in this version of Molgate.`;
}
