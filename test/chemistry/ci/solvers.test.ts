import assert from "node:assert/strict";
import { solveCasci } from "../../../server/src/chemistry/ci/casci";
import { solveInDeterminants } from "../../../server/src/chemistry/ci/determinant-list";
import { determinantSpace } from "../../../server/src/chemistry/ci/determinant-space";
import { perturb, smallestPartition } from "../../../server/src/chemistry/ci/perturbation";
import { selectedCi } from "../../../server/src/chemistry/ci/selected-ci";
import { totalStates } from "../../../server/src/chemistry/ci/size";
import { maskOf, occupiedOrbitals } from "../../../server/src/chemistry/ci/strings";
import { type Hamiltonian, pairCount, pairIndex } from "../../../server/src/chemistry/hamiltonian";
import { noSymmetry } from "../../../server/src/chemistry/orbital-set";
import { symmetricEigen } from "../../../server/src/numerics/eigen";
import { at, combine, matrixOf, range, zeros } from "../../../server/src/numerics/matrix";
import { assertAllClose, assertClose } from "../../support/assertions";
import { allDeterminants, hamiltonianTerms, matrixAmong, randomHamiltonian, spinTerms } from "./second-quantized";

const withoutSymmetry = (hamiltonian: Hamiltonian) => ({ ...hamiltonian, symmetry: noSymmetry(hamiltonian.orbitals) });

/** The spectrum of the wanted spin, from the dense matrix with the other spins pushed far up. */
function exactEnergies(hamiltonian: Hamiltonian) {
  const { orbitals, alpha, beta, coreEnergy } = hamiltonian;
  const determinants = allDeterminants(determinantSpace(withoutSymmetry(hamiltonian)));
  const spin = (alpha - beta) / 2;
  const shifted = combine(
    [1, matrixAmong(determinants, orbitals, hamiltonianTerms(hamiltonian))],
    [100, matrixAmong(determinants, orbitals, spinTerms(orbitals, spin))],
  );
  return symmetricEigen(shifted).values.map((value) => coreEnergy + value - 100 * spin * (spin + 1));
}

/** Degenerate orbitals with strong exchange, so that high spins lie lowest and the order of irreps is arbitrary. */
function crowded(alpha: number, beta: number, seed: number) {
  const hamiltonian = randomHamiltonian([0, 1, 2, 3, 0, 1], alpha, beta, seed);
  const { oneBody, twoBody } = hamiltonian;
  for (let p = 0; p < 6; p++) oneBody.data[7 * p] -= p;
  for (let pair = 0; pair < twoBody.rows; pair++) twoBody.data[pair * (twoBody.rows + 1)] += 0.4;
  return hamiltonian;
}

describe("CASCI and selected CI", () => {
  for (const [alpha, beta, seed] of [
    [3, 3, 1],
    [3, 3, 2],
    [2, 2, 3],
    [3, 2, 4],
    [4, 2, 5],
  ]) {
    it(`find the lowest states of ${alpha} + ${beta} electrons of that spin, with symmetry declared or hidden`, () => {
      const hamiltonian = crowded(alpha, beta, seed);
      const exact = exactEnergies(hamiltonian);
      for (const variant of [hamiltonian, withoutSymmetry(hamiltonian)]) {
        for (const states of [1, 5]) {
          const energies = solveCasci(variant, { states }).map(({ energy }) => energy);
          assertAllClose(energies, exact.slice(0, states), 1e-9);
        }
      }
      const { steps } = selectedCi(hamiltonian, { determinants: 1000, precision: 1e-10 });
      assertClose(steps.at(-1)!.energy, exact[0], 1e-8, "selected CI");
    });
  }

  it("give every state when asked for more than there are", () => {
    const hamiltonian = randomHamiltonian([0, 1, 0], 1, 1);
    const energies = solveCasci(hamiltonian, { states: 20 }).map(({ energy }) => energy);
    assert.equal(totalStates(hamiltonian), 6);
    assertAllClose(energies, exactEnergies(hamiltonian).slice(0, 6), 1e-10);
  });

  it("agree with each other where the threads share the work", () => {
    const hamiltonian = randomHamiltonian(new Array(9).fill(0), 4, 4);
    const [{ energy }] = solveCasci(hamiltonian);
    const last = selectedCi(hamiltonian, { determinants: 3000, precision: 0 }).steps.at(-1)!;
    assert.ok(last.determinants <= 3000 && last.energy > energy);
    assertClose(last.energy + last.correction, energy, 0.3 * Math.abs(last.correction));
  });
});

describe("a list of determinants", () => {
  const hamiltonian = randomHamiltonian([0, 0, 0, 0, 0, 0], 3, 2);
  const all = allDeterminants(determinantSpace(hamiltonian));
  const terms = hamiltonianTerms(hamiltonian);

  for (const stride of [2, 7]) {
    it(`has the lowest eigenvalue of its matrix, in any order (one determinant in ${stride})`, () => {
      const list = all.filter((_, index) => index % stride === 0).reverse();
      const exact = symmetricEigen(matrixAmong(list, 6, terms));
      const { energy, coefficients } = solveInDeterminants(hamiltonian, list);
      assertClose(energy, hamiltonian.coreEnergy + exact.values[0], 1e-10);
      const overlap = coefficients.reduce((sum, value, index) => sum + value * at(exact.vectors, index, 0), 0);
      assertClose(Math.abs(overlap), 1, 1e-10);
    });
  }

  it("has the second-order energy that the whole matrix gives", () => {
    const determinants = all.slice(0, 30);
    const state = { ...solveInDeterminants(hamiltonian, determinants), determinants };
    const matrix = matrixAmong(all, 6, terms);
    const lowerings = range(30, all.length).map((a) => {
      const coupling = state.coefficients.reduce((sum, value, i) => sum + value * at(matrix, a, i), 0);
      const gap = at(matrix, a, a) + hamiltonian.coreEnergy - state.energy;
      return (Math.hypot(gap, 2 * coupling) - gap) / 2;
    });
    const found = perturb(hamiltonian, state, { cut: 0, wanted: 3, partition: { ...smallestPartition(), slots: 4 } });
    assertClose(found.correction, -lowerings.reduce((sum, value) => sum + value), 1e-12);
    assert.deepEqual(found.candidates[0], all[30 + lowerings.indexOf(Math.max(...lowerings))]);
  });

  it("may use orbitals past the 32nd and the 64th", () => {
    const places = [0, 31, 32, 63, 64, 66];
    const twoBody = zeros(pairCount(67));
    const pairs = places.flatMap((p, k) => places.slice(0, k + 1).map((q) => pairIndex(p, q)));
    pairs.forEach((i, a) =>
      pairs.forEach((j, b) => (twoBody.data[i * twoBody.rows + j] = at(hamiltonian.twoBody, a, b))),
    );
    const oneBody = matrixOf(67, 67, (p, q) =>
      places.includes(p) && places.includes(q) ? at(hamiltonian.oneBody, places.indexOf(p), places.indexOf(q)) : 0,
    );
    const wide = { ...hamiltonian, orbitals: 67, oneBody, twoBody, symmetry: noSymmetry(67) };
    const spread = (mask: bigint) => maskOf(occupiedOrbitals(mask).map((p) => places[p]));
    const [narrow, broad] = [hamiltonian, wide].map((each) => {
      const moved = each === wide ? spread : (mask: bigint) => mask;
      const determinants = all.slice(0, 90).map(({ alpha, beta }) => ({ alpha: moved(alpha), beta: moved(beta) }));
      const state = { ...solveInDeterminants(each, determinants), determinants };
      return [state.energy, perturb(each, state, { cut: 0, wanted: 1, partition: smallestPartition() }).correction];
    });
    assertAllClose(broad, narrow, 1e-10);
  });
});
