// The dearest term of CCSD: Σ_cd τ_ijcd (ac|bd).
import { type Matrix, range, selectColumns } from "../../numerics/matrix";
import { multiplyInto } from "../../numerics/multiply";
import { Arena } from "../../numerics/runtime/arena";
import { type Expression, product, type Tensor } from "../../numerics/tensor";
import { pairCount, pairIndex } from "../hamiltonian";
import { type CanonicalBlock, chemistsIntegrals, type Reference } from "./reference";

export type Ladder = (tau: Tensor) => Expression;

/** The most integrals in one batch. */
const BATCH = 2e7;

/** Small batches skip more of the integrals that symmetry repeats. It pays only where the integrals are stored. */
const SMALL_BATCH_ORBITALS = 16;

function orbitalsOf({ coefficients }: CanonicalBlock, start: number, end: number): { coefficients: Matrix } {
  return { coefficients: selectColumns(coefficients, range(start, end)) };
}

function* batches(count: number, size: number): Generator<[start: number, end: number]> {
  const step = Math.max(1, Math.floor(size));
  for (let start = 0; start < count; start += step) yield [start, Math.min(start + step, count)];
}

export function oppositeSpinLadder(
  arena: Arena,
  reference: Reference,
  first: CanonicalBlock,
  second: CanonicalBlock,
): Ladder {
  const [m, n] = [first.energies.length, second.energies.length];
  const operator = { shape: [m, n, m, n], data: arena.float64((m * n) ** 2) };
  for (const [start, end] of batches(m, BATCH / (m * n * n))) {
    const { data } = chemistsIntegrals(reference, second, second, orbitalsOf(first, start, end), first);
    for (let b = 0, next = 0; b < n; b++) {
      for (let d = 0; d < n; d++) {
        for (let a = start; a < end; a++) {
          for (let c = 0; c < m; c++) operator.data[((a * n + b) * m + c) * n + d] = data[next++];
        }
      }
    }
  }
  return (tau) => product("ijcd,abcd->ijab", tau, operator);
}

/** Some rows of a symmetric matrix: their part left of the diagonal block, and that block. */
interface Band {
  readonly left: Matrix;
  readonly diagonal: Matrix;
}

/** Of (ac|bd) + (ad|bc) and of (ac|bd) − (ad|bc), the rows a ≥ b with start ≤ a < end, against columns c ≥ d. */
function ladderBands(arena: Arena, reference: Reference, virtual: CanonicalBlock, start: number, end: number): Band[] {
  const lower = orbitalsOf(virtual, 0, end);
  const { data } = chemistsIntegrals(reference, lower, lower, orbitalsOf(virtual, start, end), lower);
  const stride = (end - start) * end;
  const rows = pairCount(end) - pairCount(start);
  const block = (sign: number, firstC: number, endC: number): Matrix => {
    const columns = pairCount(endC) - pairCount(firstC);
    const elements = arena.float64(rows * columns);
    for (let a = start, next = 0; a < end; a++) {
      for (let b = 0; b <= a; b++) {
        const origin = b * end * stride + (a - start) * end;
        for (let c = firstC; c < endC; c++) {
          for (let d = 0; d <= c; d++)
            elements[next++] = data[origin + d * stride + c] + sign * data[origin + c * stride + d];
        }
      }
    }
    return { rows, columns, data: elements };
  };
  return [1, -1].map((sign) => ({ left: block(sign, 0, start), diagonal: block(sign, start, end) }));
}

/** The symmetric matrix that the bands make up, times `source`. */
function applyBands(arena: Arena, bands: readonly Band[], source: Matrix): Float64Array {
  const { columns } = source;
  const result = arena.float64(source.data.length);
  const rowsOf = (data: Float64Array, first: number, rows: number): Matrix => ({
    rows,
    columns,
    data: data.subarray(first * columns, (first + rows) * columns),
  });
  for (const { left, diagonal } of bands) {
    const [earlier, own] = [rowsOf(source.data, 0, left.columns), rowsOf(source.data, left.columns, left.rows)];
    multiplyInto(rowsOf(result, left.columns, left.rows), left, earlier);
    multiplyInto(rowsOf(result, left.columns, left.rows), diagonal, own);
    multiplyInto(rowsOf(result, 0, left.columns), left, own, { transposeLeft: true });
  }
  return result;
}

/**
 * For τ_ijcd = τ_jidc in one set of orbitals. Its parts that are even and odd in c ↔ d each need only i ≥ j, a ≥ b and
 * c ≥ d, which is a quarter of the work; and their two operators are symmetric, which halves the memory again.
 */
export function sameOrbitalLadder(arena: Arena, reference: Reference, virtual: CanonicalBlock): Ladder {
  const n = virtual.energies.length;
  const size = Math.min(BATCH / n ** 3, reference.integrals.screensByDensity ? n : SMALL_BATCH_ORBITALS);
  const bands = [...batches(n, size)].map(([start, end]) => ladderBands(arena, reference, virtual, start, end));

  /** Adds the even or the odd part. Packed arrays have a row for each a ≥ b and a column for each i ≥ j. */
  function addPart({ shape: [o], data }: Tensor, odd: number, target: Float64Array, factor: number): void {
    using scratch = new Arena();
    const [sign, columns] = [1 - 2 * odd, pairCount(o)];
    const holes = range(0, o).flatMap((i) => range(0, i + 1).map((j) => [(i * o + j) * n * n, (j * o + i) * n * n]));
    const packed = scratch.float64(pairCount(n) * columns);
    for (const [column, [ij]] of holes.entries()) {
      for (let c = 0; c < n; c++) {
        for (let d = 0; d <= c; d++) {
          const part = (data[ij + c * n + d] + sign * data[ij + d * n + c]) / 2;
          packed[pairIndex(c, d) * columns + column] = c === d ? part / 2 : part;
        }
      }
    }
    const operator = bands.map((both) => both[odd]);
    const result = applyBands(scratch, operator, { rows: pairCount(n), columns, data: packed });
    for (const [column, [ij, ji]] of holes.entries()) {
      for (let a = 0; a < n; a++) {
        for (let b = 0; b < n; b++) {
          const value = (b > a ? sign * factor : factor) * result[pairIndex(a, b) * columns + column];
          target[ij + a * n + b] += value;
          if (ji !== ij) target[ji + b * n + a] += value;
        }
      }
    }
  }

  return (tau) => ({
    shape: tau.shape,
    addTo(target, factor) {
      for (const odd of [0, 1]) addPart(tau, odd, target, factor);
    },
  });
}
