// In Majorana operators, with S_pq = i γ_p γ̄_q for one spin, no two terms of the Hamiltonian share a Pauli string:
//   H = constant + ½ Σ t_pq S_pq + ¼ Σ (pq|rs) Sᵅ_pq Sᵝ_rs + ¼ Σ_{p>r, s>q} [(pq|rs) − (ps|rq)] S_pq S_rs,
//   t_pq = h_pq + Σ_r [(pq|rr) − ½ (pr|rq)]
// (Koridon et al., Phys. Rev. Research 3, 033127, 2021). So each term is written once, and only tapering needs a merge.
import { type Hamiltonian, pairIndex, repulsionIntegral } from "../../chemistry/hamiltonian";
import { range } from "../../numerics/matrix";
import { bit, combineImages, paritySign, popCount } from "../pauli/bits";
import { blankSum, mergeInPlace, type PauliSum, sumOf } from "../pauli/pauli-sum";
import type { Encoding } from "./encoding";
import { positionOf, stringBefore } from "./spin-orbitals";
import { NEGLIGIBLE, symmetryLabels } from "./symmetries";

/** Each S_pq, at spin · n² + p · n + q, and then the identity. */
interface PairOperators {
  /** S = coefficient · XˣZᶻ. */
  readonly images: PauliSum;
  /** A product of two conserves the symmetries if their kinds are equal. */
  readonly kinds: Int32Array;
  /** The positions of p and of q in the spin order. */
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
}

type Visitor = (left: number, right: number, coefficient: number) => void;

function pairOperators(encoding: Encoding): PairOperators {
  const { orbitals, order, flips, readers, inverted } = encoding;
  const modes = range(0, 2 * orbitals);
  const positions = modes.map((s) => positionOf(s, orbitals, order));
  const strings = modes.map((s) => stringBefore(s, orbitals, order));
  const stringImages = strings.map((string) => combineImages(readers, string));
  const labels = symmetryLabels(encoding.symmetries, orbitals);
  const pairs = modes.flatMap((p) => range(0, orbitals).map((q) => [p, p < orbitals ? q : q + orbitals]));

  // γ_p = X_p Z_<p and γ̄_q = i X_q Z_≤q.
  const terms = pairs.map(([p, q]) => ({
    pauli: { x: flips[p] ^ flips[q], z: stringImages[p] ^ stringImages[q] ^ readers[q] },
    coefficient: (q < p ? 1 : -1) * paritySign((strings[p] ^ strings[q] ^ bit(q)) & inverted),
  }));
  const changes = [...pairs.map(([p, q]) => labels[p] ^ labels[q]), 0n];
  const kindOf = new Map(changes.map((change, index) => [change, index]));
  return {
    images: sumOf(encoding.qubits, [...terms, { pauli: { x: 0n, z: 0n }, coefficient: 1 }]),
    kinds: Int32Array.from(changes, (change) => kindOf.get(change) ?? 0),
    firsts: Int32Array.from([...pairs.map(([p]) => positions[p]), 0]),
    seconds: Int32Array.from([...pairs.map(([, q]) => positions[q]), 0]),
  };
}

function constantTerm(hamiltonian: Hamiltonian): number {
  const { orbitals, oneBody } = hamiltonian;
  let constant = hamiltonian.coreEnergy;
  for (let p = 0; p < orbitals; p++) {
    constant += oneBody.data[p * orbitals + p];
    for (let r = 0; r < orbitals; r++) {
      constant += repulsionIntegral(hamiltonian, p, p, r, r) / 2 - repulsionIntegral(hamiltonian, p, r, r, p) / 4;
    }
  }
  return constant;
}

function visitTerms(hamiltonian: Hamiltonian, kinds: Int32Array, visit: Visitor): void {
  const { orbitals: n, oneBody, twoBody } = hamiltonian;
  const beta = n * n;
  const identity = 2 * beta;
  const packed = Int32Array.from({ length: beta }, (_, pq) => pairIndex(Math.floor(pq / n), pq % n));
  const offer: Visitor = (left, right, coefficient) => {
    if (Math.abs(coefficient) >= NEGLIGIBLE && kinds[left] === kinds[right]) visit(left, right, coefficient);
  };

  visit(identity, identity, constantTerm(hamiltonian));
  for (let p = 0; p < n; p++) {
    for (let q = 0; q < n; q++) {
      const pq = p * n + q;
      const row = packed[pq] * twoBody.columns;
      let effective = oneBody.data[pq];
      for (let r = 0; r < n; r++) {
        effective += repulsionIntegral(hamiltonian, p, q, r, r) - repulsionIntegral(hamiltonian, p, r, r, q) / 2;
      }
      offer(pq, identity, effective / 2);
      offer(beta + pq, identity, effective / 2);

      for (let rs = 0; rs < beta; rs++) offer(pq, beta + rs, twoBody.data[row + packed[rs]] / 4);
      for (let r = 0; r < p; r++) {
        const exchangeRow = packed[r * n + q] * twoBody.columns;
        for (let s = q + 1; s < n; s++) {
          const rs = r * n + s;
          const coefficient = (twoBody.data[row + packed[rs]] - twoBody.data[exchangeRow + packed[p * n + s]]) / 4;
          offer(pq, rs, coefficient);
          offer(beta + pq, beta + rs, coefficient);
        }
      }
    }
  }
}

/** The identity comes first, and carries the core energy. */
export function qubitHamiltonian(hamiltonian: Hamiltonian, encoding: Encoding): PauliSum {
  const { images, kinds, firsts, seconds } = pairOperators(encoding);
  const { words } = images;
  const identity = kinds.length - 1;
  let count = 0;
  visitTerms(hamiltonian, kinds, () => count++);

  const sum = blankSum(encoding.qubits, count);
  let term = 0;
  visitTerms(hamiltonian, kinds, (left, right, coefficient) => {
    let letterYs = 0;
    for (let word = 0; word < words; word++) {
      const x = (sum.x[term * words + word] = images.x[left * words + word] ^ images.x[right * words + word]);
      const z = (sum.z[term * words + word] = images.z[left * words + word] ^ images.z[right * words + word]);
      letterYs += popCount(x & z);
    }
    // The left factor's Z string, which covers what is before p or up to q but not both, passes the right one's flips.
    const [p, q, r, s] = [firsts[left], seconds[left], firsts[right], seconds[right]];
    const passes = right === identity ? 0 : +(r < p) ^ +(r <= q) ^ +(s < p) ^ +(s <= q);
    const sign = 1 - 2 * (passes ^ ((letterYs >> 1) & 1));
    sum.coefficients[term++] = sign * coefficient * images.coefficients[left] * images.coefficients[right];
  });
  return encoding.tapered.length > 0 ? mergeInPlace(sum, NEGLIGIBLE) : sum;
}
