// The dearest term of CCSD: Σ_cd τ_ijcd (ac|bd).
import { type Matrix, range, selectColumns, zeros } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";
import type { Arena } from "../../numerics/runtime/arena";
import { type Tensor, tensorOf } from "../../numerics/tensor";
import { pairCount, pairIndex } from "../hamiltonian";
import { type CanonicalBlock, chemistsIntegrals, type Reference } from "./reference";

export type Ladder = (tau: Tensor) => Tensor;

/** The most integrals in one batch. */
const BATCH = 2e7;

/** Calls back for each a with (bd|ac), at (b · n + d) · stride + c. */
function forEachVirtual(
  reference: Reference,
  first: CanonicalBlock,
  second: CanonicalBlock,
  visit: (a: number, integrals: Float64Array, stride: number) => void,
): void {
  const count = first.energies.length;
  const size = Math.max(1, Math.floor(BATCH / Math.max(1, count * second.energies.length ** 2)));
  for (let start = 0; start < count; start += size) {
    const members = range(start, Math.min(start + size, count));
    const { data } = chemistsIntegrals(
      reference,
      second,
      second,
      { coefficients: selectColumns(first.coefficients, members) },
      first,
    );
    for (const a of members) visit(a, data.subarray((a - start) * count), members.length * count);
  }
}

export function oppositeSpinLadder(
  arena: Arena,
  reference: Reference,
  first: CanonicalBlock,
  second: CanonicalBlock,
): Ladder {
  const [m, n] = [first.energies.length, second.energies.length];
  const operator = { rows: m * n, columns: m * n, data: arena.float64((m * n) ** 2) };
  forEachVirtual(reference, first, second, (a, integrals, stride) => {
    for (let b = 0; b < n; b++) {
      for (let d = 0; d < n; d++) {
        for (let c = 0; c < m; c++) operator.data[((a * n + b) * m + c) * n + d] = integrals[(b * n + d) * stride + c];
      }
    }
  });
  return ({ shape, data }) =>
    tensorOf(multiply({ rows: shape[0] * shape[1], columns: m * n, data }, operator), [...shape]);
}

/**
 * For τ_ijcd = τ_jidc in one set of orbitals. Its parts that are even and odd in c ↔ d each need only i ≥ j, a ≥ b and
 * c ≥ d, which is a quarter of the work.
 */
export function sameOrbitalLadder(arena: Arena, reference: Reference, virtual: CanonicalBlock): Ladder {
  const n = virtual.energies.length;
  const pairs = pairCount(n);
  const [even, odd] = [0, 1].map((): Matrix => ({ rows: pairs, columns: pairs, data: arena.float64(pairs * pairs) }));
  forEachVirtual(reference, virtual, virtual, (a, integrals, stride) => {
    for (let b = 0; b <= a; b++) {
      for (let c = 0, place = pairIndex(a, b) * pairs; c < n; c++) {
        for (let d = 0; d <= c; d++, place++) {
          const direct = integrals[(b * n + d) * stride + c];
          const exchange = integrals[(b * n + c) * stride + d];
          even.data[place] = c === d ? direct : direct + exchange;
          odd.data[place] = direct - exchange;
        }
      }
    }
  });

  /** Visits each i ≥ j and a ≥ b, with the packed place and those of ijab, ijba, jiab and jiba. */
  function forEachPacked(
    occupied: number,
    visit: (packed: number, ijab: number, ijba: number, jiab: number, jiba: number) => void,
  ): void {
    for (let i = 0, packed = 0; i < occupied; i++) {
      for (let j = 0; j <= i; j++) {
        const [ij, ji] = [(i * occupied + j) * n * n, (j * occupied + i) * n * n];
        for (let a = 0; a < n; a++) {
          for (let b = 0; b <= a; b++) visit(packed++, ij + a * n + b, ij + b * n + a, ji + a * n + b, ji + b * n + a);
        }
      }
    }
  }

  return ({ shape, data }) => {
    const [evenTau, oddTau] = [zeros(pairCount(shape[0]), pairs), zeros(pairCount(shape[0]), pairs)];
    forEachPacked(shape[0], (packed, ijab, ijba) => {
      evenTau.data[packed] = (data[ijab] + data[ijba]) / 2;
      oddTau.data[packed] = (data[ijab] - data[ijba]) / 2;
    });
    const evenPart = multiply(evenTau, even, { transposeRight: true }).data;
    const oddPart = multiply(oddTau, odd, { transposeRight: true }).data;
    const result = new Float64Array(data.length);
    forEachPacked(shape[0], (packed, ijab, ijba, jiab, jiba) => {
      result[ijab] = result[jiba] = evenPart[packed] + oddPart[packed];
      result[ijba] = result[jiab] = evenPart[packed] - oddPart[packed];
    });
    return { shape, data: result };
  };
}
