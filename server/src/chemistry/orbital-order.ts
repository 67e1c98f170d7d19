// Integrals from other programs may list orbitals by irrep, so that the first ones are not the occupied ones.
import { at, matrixOf, range, submatrix } from "../numerics/matrix";
import { type Hamiltonian, pairIndex, repulsionIntegral } from "./hamiltonian";

/** The energy of the determinant that fills the first orbitals of an order. */
export function determinantEnergies(hamiltonian: Hamiltonian): (order: readonly number[]) => number {
  const { orbitals, alpha, beta, coreEnergy, oneBody } = hamiltonian;
  const coulomb = matrixOf(orbitals, orbitals, (p, q) => repulsionIntegral(hamiltonian, p, p, q, q));
  const exchange = matrixOf(orbitals, orbitals, (p, q) => repulsionIntegral(hamiltonian, p, q, p, q));
  return (order) => {
    let energy = coreEnergy;
    for (let i = 0; i < alpha; i++) {
      const [p, occupation] = [order[i], i < beta ? 2 : 1];
      energy += occupation * at(oneBody, p, p) + (occupation - 1) * at(coulomb, p, p);
      for (let j = 0; j < i; j++) {
        energy += occupation * ((j < beta ? 2 : 1) * at(coulomb, p, order[j]) - at(exchange, p, order[j]));
      }
    }
    return energy;
  };
}

/** An order whose determinant no exchange of two orbitals lowers. Orbitals of one occupation keep their order. */
export function lowestFilling(hamiltonian: Hamiltonian): number[] {
  const { orbitals, alpha, beta } = hamiltonian;
  const energyOf = determinantEnergies(hamiltonian);
  let order = range(0, orbitals);
  let lowest = energyOf(order);
  for (let before = Infinity; lowest < before;) {
    before = lowest;
    for (let i = 0; i < alpha; i++) {
      for (let j = i < beta ? beta : alpha; j < orbitals; j++) {
        const exchanged = order.with(i, order[j]).with(j, order[i]);
        const energy = energyOf(exchanged);
        if (energy < lowest - 1e-6) [order, lowest] = [exchanged, energy];
      }
    }
  }
  return [order.slice(0, beta), order.slice(beta, alpha), order.slice(alpha)].flatMap((group) =>
    group.sort((a, b) => a - b),
  );
}

export function withOrbitalOrder(hamiltonian: Hamiltonian, order: readonly number[]): Hamiltonian {
  const { oneBody, twoBody, symmetry } = hamiltonian;
  const pairs = order.flatMap((p, k) => order.slice(0, k + 1).map((q) => pairIndex(p, q)));
  return {
    ...hamiltonian,
    oneBody: submatrix(oneBody, order, order),
    twoBody: submatrix(twoBody, pairs, pairs),
    symmetry: { ...symmetry, irreps: order.map((p) => symmetry.irreps[p]) },
  };
}
