import { solveInDeterminants } from "../../chemistry/ci/determinant-list";
import type { Determinant } from "../../chemistry/ci/determinant-space";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { conserves, type Encoding } from "../mappings/encoding";
import { joinSpins } from "../mappings/spin-orbitals";
import type { SparseState } from "./ansatz";

/** The lowest state among the first `count` determinants. There is none if tapering left out the very first. */
export function sparseCiState(
  hamiltonian: Hamiltonian,
  { orbitals, tapered, reference }: Encoding,
  largestFirst: readonly Determinant[],
  count: number,
): SparseState | undefined {
  const inSector = (determinant: Determinant): boolean =>
    conserves(tapered, joinSpins(determinant, orbitals) ^ reference);
  if (!inSector(largestFirst[0])) return undefined;
  const chosen = largestFirst.filter(inSector).slice(0, count);
  const { coefficients } = solveInDeterminants(hamiltonian, chosen);
  return {
    determinants: chosen.map((determinant) => joinSpins(determinant, orbitals)),
    coefficients: [...coefficients],
  };
}
