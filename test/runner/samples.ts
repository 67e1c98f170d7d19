/** With `let` or `scan` lines for `r` before it, and stages after it. */
export const HYDROGEN = "molecule { atoms { H 0 0 0; H 0 0 r } }\n";

export const H2 = `let r = 0.7414\n${HYDROGEN}basis sto-3g\n`;
export const H2_VQE = `${H2}ansatz uccsd\n`;

/** From PySCF. */
export const H2_ENERGIES = { scf: -1.11668439, fci: -1.13727017 };

export const CHAIN = "molecule { atoms { H 0 0 0; H 0 0 r; H 0 0 (2.1 * r); H 0 0 (3 * r) } }\n";

/** Its third line draws a warning that only a run can give: the space holds one of two degenerate orbitals. */
export const SPLIT_PAIR =
  "molecule { atoms { F 0 0 0; H 0 0 r } }\nbasis sto-3g\nactive_space cas { electrons = 2, orbitals = 2 }\n";
