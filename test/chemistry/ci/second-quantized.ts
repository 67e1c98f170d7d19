// Slow and obvious twins of the CI kernels: operators applied one creator and annihilator at a time.
import {
  determinantAt,
  type DeterminantSpace,
  type Determinant,
} from "../../../server/src/chemistry/ci/determinant-space";
import { type Hamiltonian, pairCount, pairIndex, repulsionIntegral } from "../../../server/src/chemistry/hamiltonian";
import { at, matrixOf, range, zeros } from "../../../server/src/numerics/matrix";
import { seededRandom } from "../../../server/src/numerics/random";

/** Random integrals with the given orbital symmetry. */
export function randomHamiltonian(irreps: number[], alpha: number, beta: number, seed = 1): Hamiltonian {
  const random = seededRandom(seed);
  const orbitals = irreps.length;
  const pairIrreps = irreps.flatMap((high, p) => irreps.slice(0, p + 1).map((low) => high ^ low));
  const pairs = pairCount(orbitals);
  const one = pairIrreps.map((irrep) => (irrep ? 0 : random() - 0.5));
  const two = range(0, pairCount(pairs)).map(() => 0.3 * (random() - 0.5));
  return {
    ...{ orbitals, alpha, beta, coreEnergy: 1.5 },
    oneBody: matrixOf(orbitals, orbitals, (p, q) => one[pairIndex(p, q)] + (p === q ? p : 0)),
    twoBody: matrixOf(pairs, pairs, (i, j) => (pairIrreps[i] === pairIrreps[j] ? two[pairIndex(i, j)] : 0)),
    symmetry: { group: "D2h", names: ["Ag", "B1g", "B2g", "B3g", "Au", "B1u", "B2u", "B3u"], irreps },
  };
}

/** factor · a†… a…, on spin orbitals: alpha ones first. Operators are listed from left to right. */
export type Term = [factor: number, created: number[], removed: number[]];

export function hamiltonianTerms(hamiltonian: Hamiltonian): Term[] {
  const n = hamiltonian.orbitals;
  const terms: Term[] = [];
  for (const [p, q] of orderedPairs(n)) {
    for (const spin of [0, n]) terms.push([at(hamiltonian.oneBody, p, q), [p + spin], [q + spin]]);
    for (const [r, s] of orderedPairs(n)) {
      terms.push(...twoBodyTerms(n, 0.5 * repulsionIntegral(hamiltonian, p, q, r, s), p, q, r, s));
    }
  }
  return terms.filter(([factor]) => factor !== 0);
}

export function twoBodyTerms(n: number, factor: number, p: number, q: number, r: number, s: number): Term[] {
  return [0, n].flatMap((a) => [0, n].map((b): Term => [factor, [p + a, r + b], [s + b, q + a]]));
}

export function orderedPairs(n: number) {
  return range(0, n).flatMap((p) => range(0, n).map((q) => [p, q]));
}

/** S₋S₊ + M(M + 1), in normal order. */
export function spinTerms(n: number, projection: number): Term[] {
  return [
    [projection * (projection + 1), [], []],
    ...range(0, n).map((p): Term => [1, [p + n], [p + n]]),
    ...orderedPairs(n).map(([p, q]): Term => [-1, [p + n, q], [p, q + n]]),
  ];
}

export function allDeterminants(space: DeterminantSpace) {
  return range(0, space.size).map((index) => determinantAt(space, index));
}

/** For up to 15 orbitals. */
export function matrixAmong(determinants: readonly Determinant[], orbitals: number, terms: Term[]) {
  const states = determinants.map(({ alpha, beta }) => Number(alpha) | (Number(beta) << orbitals));
  const rows = new Map(states.map((state, index) => [state, index]));
  const matrix = zeros(states.length);
  for (const [factor, created, removed] of terms) {
    const modes = [...created, ...removed].reverse();
    for (const [column, start] of states.entries()) {
      let [state, value] = [start, factor];
      for (let step = 0; step < modes.length && value !== 0; step++) {
        const bit = 1 << modes[step];
        if (Boolean(state & bit) !== step < removed.length) value = 0;
        for (let below = state & (bit - 1); below; below &= below - 1) value = -value;
        state ^= bit;
      }
      if (value !== 0 && rows.has(state)) matrix.data[rows.get(state)! * states.length + column] += value;
    }
  }
  return matrix;
}
