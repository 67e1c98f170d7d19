// The constant tables of kernels/integrals: the Boys function, and index arithmetic on Hermite Gaussians.
import type { Powers } from "../basis/harmonics";
import { Arena } from "../../numerics/runtime/arena";
import { hermiteIndex, hermitePowers } from "./hermite";

/** A pair of g shells; fitting functions stay below this. */
const MAX_PAIR_DEGREE = 8;

/** The bytes of one value for each of the four lanes. */
export const LANE_BYTES = 32;

/** The bytes in a row of the table of sums. */
export const SUM_ROW_BYTES = 4 * 168;

const TAYLOR_TERMS = 8;
const POINTS_PER_UNIT = 8;

/** Past 36 + 4n the kernel takes the asymptotic form of F_n. */
const gridPoints = (order: number): number => POINTS_PER_UNIT * (36 + 4 * order) + 2;

/** F_0 … F_order at one point: the series for the highest, then recursion downwards. */
export function boysFunctions(order: number, t: number): number[] {
  const decay = Math.exp(-t);
  let sum = 0;
  for (let k = 0, term = 1 / (2 * order + 1); term > 1e-17 * sum; k++) {
    sum += term;
    term *= (2 * t) / (2 * order + 2 * k + 3);
  }
  const values = new Array<number>(order + 1).fill(decay * sum);
  for (let n = order - 1; n >= 0; n--) values[n] = (2 * t * values[n + 1] + decay) / (2 * n + 1);
  return values;
}

/** Taylor coefficients in (grid point − T) of F_0 … F_order, and then of exp(−T); one table after another. */
function writeTaylorTables(arena: Arena, order: number): Float64Array {
  const points = gridPoints(order);
  const table = arena.float64((order + 2) * points * TAYLOR_TERMS);
  for (let point = 0; point < points; point++) {
    const boys = boysFunctions(order + TAYLOR_TERMS, point / POINTS_PER_UNIT);
    const decay = Math.exp(-point / POINTS_PER_UNIT);
    for (let n = 0; n <= order + 1; n++) {
      for (let k = 0, factorial = 1; k < TAYLOR_TERMS; factorial *= ++k) {
        table[(n * points + point) * TAYLOR_TERMS + k] = (n > order ? decay : boys[n + k]) / factorial;
      }
    }
  }
  return table;
}

/** For each Λ_tuv, the `Step` that makes it: R_t = X R_(t−1) + (t − 1) R_(t−2) along its first axis with a power. */
function writeSteps(arena: Arena, degree: number): Int32Array {
  const hermites = hermitePowers(degree);
  const steps = arena.int32(6 * hermites.length);
  const factors = new Float64Array(steps.buffer, steps.byteOffset, 3 * hermites.length);
  for (const [h, powers] of hermites.entries()) {
    const axis = Math.max(0, powers.findIndex(Boolean));
    const lowered = (by: number): number =>
      hermiteIndex(
        powers.map((power, other) => (other === axis ? Math.max(0, power - by) : power)) as unknown as Powers,
      );
    factors[3 * h] = powers[axis] - 1;
    steps.set([axis * LANE_BYTES, lowered(1) * LANE_BYTES, lowered(2) * LANE_BYTES], 6 * h + 2);
  }
  return steps;
}

/** At [ket][bra], the byte offset of R for the sum of their powers. */
function writeSums(arena: Arena, degree: number): Int32Array {
  const hermites = hermitePowers(degree);
  const sums = arena.int32((hermites.length * SUM_ROW_BYTES) / 4);
  for (const [row, ket] of hermites.entries()) {
    for (const [column, bra] of hermites.entries()) {
      const sum = hermiteIndex([ket[0] + bra[0], ket[1] + bra[1], ket[2] + bra[2]]);
      sums[(row * SUM_ROW_BYTES) / 4 + column] = sum * LANE_BYTES;
    }
  }
  return sums;
}

const tablesByDegree: Int32Array[] = [];

/** The kernels' `Tables` for pairs up to a degree. They are small, and kept for the life of the process. */
export function integralTables(pairDegree: number): Int32Array {
  if (pairDegree > MAX_PAIR_DEGREE) throw new Error(`No integrals for shell pairs of degree ${pairDegree}.`);
  if (tablesByDegree[pairDegree]) return tablesByDegree[pairDegree];
  const arena = new Arena();
  const order = 2 * pairDegree;
  const taylor = writeTaylorTables(arena, order).byteOffset;
  const tableBytes = 8 * TAYLOR_TERMS * gridPoints(order);
  const [steps, sums] = [writeSteps(arena, order).byteOffset, writeSums(arena, pairDegree).byteOffset];
  return (tablesByDegree[pairDegree] = arena.copyInt32([
    taylor,
    tableBytes,
    taylor + (order + 1) * tableBytes,
    steps,
    sums,
  ]));
}
