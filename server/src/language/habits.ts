// What chemists write out of habit from other programs, and what this language has for it.

const table = (entries: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(entries).flatMap(([words, meant]) => words.split(" ").map((word) => [word, meant] as const)));

/** A method's name, written as a stage or as the choice of the wrong one. */
const METHODS = table({
  "hf hartree-fock": "scf rhf",
  mp2: "classical { methods = [mp2] }",
  ccsd: "classical { methods = [ccsd] }",
  fci: "active_space full",
  casci: "active_space cas { electrons = 2, orbitals = 2 }",
  casscf: "active_space cas { electrons = 2, orbitals = 2, optimize = true }",
  "dft b3lyp": 'scf rks { functional = "b3lyp" }',
  pbe: 'scf rks { functional = "pbe" }',
  pbe0: 'scf rks { functional = "pbe0" }',
});

/** Other names of stages, settings and words. */
const SYNONYMS = table({
  "geometry mol structure": "molecule",
  "basis_set basisset": "basis",
  encoding: "mapping",
  "nelec nelecas nel n_electrons": "electrons",
  "norb norbs ncas n_orbitals": "orbitals",
  "coordinates coords": "atoms",
  "nroots roots nstates": "states",
  "maxiter max_cycle maxcycle": "max_iterations",
  optimise: "optimize",
  "au a_u": "bohr",
  fci: "casci",
  cnot: "cx",
  bfgs: "lbfgs",
});

const MULTIPLICITIES = ["singlet", "doublet", "triplet", "quartet", "quintet", "sextet"];

export function stageForMethod(word: string): string | undefined {
  return METHODS.get(word.toLowerCase());
}

export function synonymOf(word: string): string | undefined {
  return SYNONYMS.get(word.toLowerCase());
}

/** 3 for `triplet`. */
export function multiplicityNamed(word: string): number | undefined {
  return MULTIPLICITIES.indexOf(word.toLowerCase()) + 1 || undefined;
}
