// GDM-AS and EDM-AS (Kaufold et al., J. Chem. Theory Comput. 2023, doi 10.1021/acs.jctc.2c01128).

/** A dipole below this, in debye, is zero by symmetry. */
export const ZERO_DIPOLE = 1e-3;

/** Errors that differ by less than this, in debye, are a tie. */
const TIE = 1e-9;

/** The largest error among the states' dipole magnitudes. With one state, this is GDM-AS. */
export function dipoleError(dipoles: readonly number[], reference: readonly number[]): number {
  return Math.max(...reference.map((expected, state) => Math.abs(dipoles[state] - expected)));
}

/** The index of the candidate with the smallest error. The first wins a tie. */
export function closestCandidate(errors: readonly number[], tie = TIE): number {
  const smallest = errors.reduce((least, error) => Math.min(least, error));
  return errors.findIndex((error) => error <= smallest + tie);
}
