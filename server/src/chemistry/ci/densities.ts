// Density matrices of CI vectors, summed over spin unless named otherwise:
// γ_pq = ⟨E_pq⟩ and Γ_pqrs = ⟨E_pq E_rs⟩ − δ_qr γ_ps, so that E = core + Σ h_pq γ_pq + ½ Σ (pq|rs) Γ_pqrs.
import { at, combine, type Matrix, matrixOf, range } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { threadCount } from "../../numerics/runtime/thread-pool";
import { pairCount } from "../hamiltonian";
import { ciKernels, spaceRecord, taskCount } from "./ci-kernels";
import type { DeterminantSpace } from "./determinant-space";
import { channelOf } from "./replacements";
import { IRREPS, largestGroup } from "./strings";

export interface Densities {
  readonly oneBody: Matrix;
  /** Γ_pqrs at row p · orbitals + q and column r · orbitals + s. */
  readonly twoBody: Matrix;
}

function sumOfTasks(sums: Float64Array, length: number): Float64Array {
  const total = sums.slice(0, length);
  for (let i = length; i < sums.length; i++) total[i % length] += sums[i];
  return total;
}

/** ⟨bra| a†_p a_q |ket⟩ for each spin. */
export function spinDensities(space: DeterminantSpace, bra: Float64Array, ket = bra): { alpha: Matrix; beta: Matrix } {
  using arena = new Arena();
  const { orbitals } = space;
  const channels = 2 * pairCount(orbitals);
  const tasks = taskCount(space);
  const sums = arena.float64(2 * channels * tasks);
  const left = arena.share(bra);
  const right = ket === bra ? left : arena.share(ket);
  ciKernels.parallel("sumOneBody", tasks, tasks, spaceRecord(arena, space), left, right, sums);
  const total = sumOfTasks(sums, 2 * channels);
  const [alpha, beta] = [0, channels].map((first) =>
    matrixOf(orbitals, orbitals, (p, q) => total[first + channelOf(p, q)]),
  );
  return { alpha, beta };
}

export function oneBodyDensity(space: DeterminantSpace, bra: Float64Array, ket = bra): Matrix {
  const { alpha, beta } = spinDensities(space, bra, ket);
  return combine([1, alpha], [1, beta]);
}

type Products = (p: number, q: number, r: number, s: number) => number;

/** (E_pq bra) · (E_rs ket); or, when `merged`, the same with each operator averaged with its transpose. */
function replacementProducts(space: DeterminantSpace, bra: Float64Array, ket: Float64Array, merged: boolean): Products {
  using arena = new Arena();
  const { orbitals } = space;
  const irreps = space.alpha.orbitalIrreps;
  const slots = new Int32Array(2 * pairCount(orbitals));
  const widths = new Array<number>(IRREPS).fill(0);
  for (let p = 0; p < orbitals; p++) {
    for (let q = 0; q <= p; q++) {
      slots[channelOf(p, q)] = widths[irreps[p] ^ irreps[q]]++;
      slots[channelOf(q, p)] = merged || p === q ? slots[channelOf(p, q)] : widths[irreps[p] ^ irreps[q]]++;
    }
  }
  const blockStarts = range(0, IRREPS + 1).map((end) =>
    widths.slice(0, end).reduce((sum, width) => sum + width ** 2, 0),
  );
  const length = blockStarts[IRREPS];
  const tasks = Math.min(taskCount(space), Math.ceil(1e7 / length));
  const sums = arena.float64(tasks * length);
  const table = Math.max(...widths) * largestGroup(space.beta);
  const scratch = arena.reserve((tasks > 1 ? threadCount() : 1) * (ciKernels.call("packingBytes") + 16 * table));
  const left = arena.share(bra);
  const vectors = [left, ket === bra ? left : arena.share(ket)] as const;
  const layout = [arena.copyInt32(slots), arena.copyInt32(widths)] as const;
  ciKernels.parallel(
    "sumTwoBody",
    tasks,
    tasks,
    spaceRecord(arena, space),
    ...vectors,
    ...layout,
    sums,
    length,
    scratch,
    table,
  );

  const total = sumOfTasks(sums, length);
  return (p, q, r, s) => {
    const irrep = irreps[p] ^ irreps[q];
    if (irrep !== (irreps[r] ^ irreps[s])) return 0;
    const share = merged ? (p === q ? 1 : 0.5) * (r === s ? 1 : 0.5) : 1;
    return share * total[blockStarts[irrep] + slots[channelOf(p, q)] * widths[irrep] + slots[channelOf(r, s)]];
  };
}

function fourIndex(orbitals: number, element: Products): Matrix {
  return matrixOf(orbitals ** 2, orbitals ** 2, (pq, rs) =>
    element(Math.floor(pq / orbitals), pq % orbitals, Math.floor(rs / orbitals), rs % orbitals),
  );
}

export function densityMatrices(space: DeterminantSpace, vector: Float64Array): Densities {
  const oneBody = oneBodyDensity(space, vector);
  const products = replacementProducts(space, vector, vector, false);
  const twoBody = fourIndex(space.orbitals, (p, q, r, s) => products(q, p, r, s) - (q === r ? at(oneBody, p, s) : 0));
  return { oneBody, twoBody };
}

/** Averaged over the permutations that leave real integrals unchanged: all that an energy needs, at a quarter of the cost. */
export function symmetrizedDensities(space: DeterminantSpace, bra: Float64Array, ket = bra): Densities {
  const plain = oneBodyDensity(space, bra, ket);
  const oneBody = matrixOf(plain.rows, plain.rows, (p, q) => (at(plain, p, q) + at(plain, q, p)) / 2);
  const products = replacementProducts(space, bra, ket, true);
  const joined: Products = (p, q, r, s) => (q === r ? at(oneBody, p, s) : 0);
  const twoBody = fourIndex(
    space.orbitals,
    (p, q, r, s) =>
      (products(p, q, r, s) + products(r, s, p, q)) / 2 -
      (joined(p, q, r, s) + joined(q, p, r, s) + joined(p, q, s, r) + joined(q, p, s, r)) / 4,
  );
  return { oneBody, twoBody };
}
