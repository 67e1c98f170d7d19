// The lists of determinants from which selected CI starts: one for each state that might turn out the lowest.
import { range } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import type { Hamiltonian } from "../hamiltonian";
import { type Determinant, determinantIrrep, referenceDeterminant } from "./determinant-space";
import { ListMatrix, packList } from "./list-operator";
import { LARGEST_MODEL, modelRoots } from "./model-space";
import { highestScoring } from "./ranking";
import { withSpinPartners } from "./spin";

const SEED_DETERMINANTS = 100;

/** Seeds come from replacements among this many orbitals on each side of the open shells. */
const FRONTIER = 5;

/** So many further roots of an irrep get a list of their own, if they lie this near the lowest of all, in hartree. */
const RIVALS = 4;
const RIVAL_GAP = 0.1;

/** Every single replacement of a string within some orbitals, and the string itself. */
function neighbours(mask: bigint, orbitals: readonly number[]): bigint[] {
  const bits = orbitals.map((orbital) => 1n << BigInt(orbital));
  const empty = bits.filter((bit) => !(mask & bit));
  return [mask, ...bits.filter((bit) => mask & bit).flatMap((hole) => empty.map((particle) => mask ^ hole ^ particle))];
}

/** For each irrep that has any, the lowest determinants near the reference. */
function lowestByIrrep(hamiltonian: Hamiltonian, most: number): Determinant[][] {
  const { orbitals, symmetry } = hamiltonian;
  const reference = referenceDeterminant(hamiltonian);
  const all = range(0, orbitals);
  const frontier = all.slice(Math.max(0, hamiltonian.beta - FRONTIER), hamiltonian.alpha + FRONTIER);
  const betas = neighbours(reference.beta, frontier);
  const near = [
    ...neighbours(reference.alpha, frontier).flatMap((alpha) => betas.map((beta) => ({ alpha, beta }))),
    ...neighbours(reference.alpha, all).map((alpha) => ({ ...reference, alpha })),
    ...neighbours(reference.beta, all).map((beta) => ({ ...reference, beta })),
  ];
  const distinct = [...new Map(near.map((each) => [`${each.alpha} ${each.beta}`, each])).values()];
  return range(0, symmetry.names.length).flatMap((shift) => {
    const irrep = determinantIrrep(reference, symmetry) ^ shift;
    const members = distinct.filter((determinant) => determinantIrrep(determinant, symmetry) === irrep);
    if (members.length === 0) return [];
    using arena = new Arena();
    const energies = new ListMatrix(arena, packList(arena, hamiltonian, members), "hamiltonian").diagonal();
    const lowest = highestScoring(members.length, SEED_DETERMINANTS, (k) => -energies[k]).map((k) => members[k]);
    const complete = withSpinPartners(lowest, SEED_DETERMINANTS, Math.min(most, LARGEST_MODEL));
    return complete.length > 0 ? [complete] : [];
  });
}

/**
 * Selection keeps to any symmetry that its state has, declared or not. So beside the lowest determinants of each
 * irrep, the leading ones of each nearby root make a list.
 */
export function seeds(hamiltonian: Hamiltonian, most: number): Determinant[][] {
  const models = lowestByIrrep(hamiltonian, most).map((list) => ({ list, roots: modelRoots(hamiltonian, list) }));
  const lowest = Math.min(...models.map(({ roots }) => roots[0].value));
  return models.flatMap(({ list, roots }) => [
    list,
    ...roots
      .slice(1, 1 + RIVALS)
      .filter(({ value }) => value < lowest + RIVAL_GAP)
      .map(({ vector }) =>
        withSpinPartners(
          list.filter((_, k) => Math.abs(vector[k]) > 0.02),
          most,
          most,
        ),
      ),
  ]);
}
