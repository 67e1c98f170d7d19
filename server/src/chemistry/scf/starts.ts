// The determinants that an SCF starts from.
import { combine, dot, type Matrix } from "../../numerics/matrix";
import { atomicGuess, carriedDensities } from "./guess";
import type { Determinant, MolecularScf } from "./hartree-fock";
import type { MeanField } from "./mean-field";
import { aufbau } from "./roothaan";
import { densityOf } from "./spin-orbitals";

/** The guess only has to order the orbitals. */
const GUESS_THRESHOLD = 1e-8;

/**
 * A spherical atom's field holds the repulsion of a partly filled d shell with itself, which lifts that shell by up to
 * a hartree against the s and p shells. Each of these lowerings, in hartree, may give another configuration.
 */
const OPEN_SHELL_SHIFTS = [0.2, 0.4, 0.8];

export function carriedStart(problem: MolecularScf, nearby: MeanField): Determinant {
  return aufbau(problem, problem.focks(carriedDensities(problem, nearby), GUESS_THRESHOLD));
}

/** The start from the free atoms; and for a transition metal, those with its d shell lowered. They may be alike. */
export function freshStarts(problem: MolecularScf): Determinant[] {
  const { density, openShells } = atomicGuess(problem);
  const focks = problem.focks(
    problem.channels.map(() => density),
    GUESS_THRESHOLD,
  );
  const lowered = (shells: Matrix): Matrix[][] =>
    OPEN_SHELL_SHIFTS.map((shift) => focks.map((fock) => combine([1, fock], [-shift, shells])));
  return [focks, ...(openShells ? lowered(openShells) : [])].map((operators) => aufbau(problem, operators));
}

/** The starts that differ by half an electron or more, in some spin, from each known determinant and from each other. */
export function newStarts(
  { channels }: MolecularScf,
  starts: readonly Determinant[],
  known: readonly Determinant[],
): Determinant[] {
  const densitiesOf = (determinant: Determinant): Matrix[] =>
    channels.map(({ set, count }) => densityOf(determinant[set].coefficients, count));
  const seen = known.map(densitiesOf);
  return starts.filter((start) => {
    const own = densitiesOf(start);
    const isNew = seen.every((other) =>
      channels.some(({ count }, c) => count - dot(own[c].data, other[c].data) >= 0.5),
    );
    if (isNew) seen.push(own);
    return isNew;
  });
}
