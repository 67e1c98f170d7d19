/** The stages, in the order in which they run. */
export const STAGE_NAMES = [
  "molecule",
  "basis",
  "hamiltonian",
  "environment",
  "scf",
  "orbitals",
  "fragments",
  "active_space",
  "classical",
  "mapping",
  "ansatz",
  "algorithm",
  "compile",
  "backend",
  "mitigation",
  "export",
] as const;

export type StageName = (typeof STAGE_NAMES)[number];
