// Coulomb integrals R_tuv between Hermite Gaussians (McMurchie and Davidson), for four bra primitives and one ket.
import { multiplyAdd } from "../shared/memory";
import { Chunk, KetPrimitive, LANE_BYTES, Step, STEP_BYTES, Tables } from "./records";

const POINTS_PER_UNIT = 8.0;
const HALF_ROOT_PI = 0.886226925452758;

/** Scratch space: X, Y and Z, then R^n_000 for n up to 16. */
export const SEED_BYTES = 20 * LANE_BYTES;
const SEEDS = 3 * LANE_BYTES;

export function hermiteCount(degree: i32): i32 {
  return ((degree + 1) * (degree + 2) * (degree + 3)) / 6;
}

/** The even and the odd half of a Taylor series of eight terms. */
function seriesHalves(row: usize, square: v128): v128 {
  const upper = multiplyAdd(v128.load(row, 32), square, v128.load(row, 48));
  return multiplyAdd(v128.load(row), square, multiplyAdd(v128.load(row, 16), square, upper));
}

function joinHalves(first: v128, second: v128, offset: v128): v128 {
  return multiplyAdd(v128.shuffle<f64>(first, second, 0, 2), offset, v128.shuffle<f64>(first, second, 1, 3));
}

/** For two lanes: X, Y, Z = P − Q, and R^n_000 = (−2α)^n F_n(α R²) / √(p + q) with α = pq / (p + q). */
function seed(tables: Tables, lanes: usize, ket: KetPrimitive, degree: i32, scratch: usize): void {
  const p = v128.load(lanes);
  const q = f64x2.splat(ket.exponent);
  const x = f64x2.sub(v128.load(lanes, LANE_BYTES), f64x2.splat(ket.x));
  const y = f64x2.sub(v128.load(lanes, 2 * LANE_BYTES), f64x2.splat(ket.y));
  const z = f64x2.sub(v128.load(lanes, 3 * LANE_BYTES), f64x2.splat(ket.z));
  v128.store(scratch, x);
  v128.store(scratch, y, LANE_BYTES);
  v128.store(scratch, z, 2 * LANE_BYTES);
  const inverseSum = f64x2.div(f64x2.splat(1), f64x2.add(p, q));
  const alpha = f64x2.mul(f64x2.mul(p, q), inverseSum);
  const t = f64x2.mul(alpha, multiplyAdd(multiplyAdd(f64x2.mul(x, x), y, y), z, z));
  const limit = f64x2.splat(<f64>(36 + 4 * degree));
  const far = f64x2.gt(t, limit);

  let boys = f64x2.splat(0);
  let decay = f64x2.splat(0);
  if (!i64x2.all_true(far)) {
    // Adding 2^52 rounds to the nearest grid point, and leaves its number in the low bits.
    const near = f64x2.pmin(t, limit);
    const shifted = multiplyAdd(f64x2.splat(4503599627370496), near, f64x2.splat(POINTS_PER_UNIT));
    const point = f64x2.mul(f64x2.sub(shifted, f64x2.splat(4503599627370496)), f64x2.splat(1 / POINTS_PER_UNIT));
    const offset = f64x2.sub(point, near);
    const square = f64x2.mul(offset, offset);
    const firstSquare = v128.shuffle<f64>(square, square, 0, 0);
    const secondSquare = v128.shuffle<f64>(square, square, 1, 1);
    const first = <usize>(i32x4.extract_lane(shifted, 0) << 6);
    const second = <usize>(i32x4.extract_lane(shifted, 2) << 6);
    let table = tables.boys + <usize>(degree * tables.boysTableBytes);
    boys = joinHalves(seriesHalves(table + first, firstSquare), seriesHalves(table + second, secondSquare), offset);
    if (degree > 0) {
      table = tables.exponential;
      decay = joinHalves(seriesHalves(table + first, firstSquare), seriesHalves(table + second, secondSquare), offset);
      decay = v128.andnot(decay, far);
    }
  }
  if (v128.any_true(far)) {
    // F_n = (2n − 1)!! √π / (2^(n+1) T^(n+½))
    const inverse = f64x2.div(f64x2.splat(1), f64x2.pmax(t, limit));
    let asymptote = f64x2.mul(f64x2.splat(HALF_ROOT_PI), f64x2.sqrt(inverse));
    for (let n = 0; n < degree; n++) asymptote = f64x2.mul(asymptote, f64x2.mul(inverse, f64x2.splat(<f64>n + 0.5)));
    boys = v128.bitselect(asymptote, boys, far);
  }

  let scale = f64x2.sqrt(inverseSum);
  const growth = f64x2.mul(alpha, f64x2.splat(-2));
  for (let n = 0; n < degree; n++) {
    v128.store(scratch + <usize>(n * LANE_BYTES), scale, SEEDS);
    scale = f64x2.mul(scale, growth);
  }
  v128.store(scratch + <usize>(degree * LANE_BYTES), f64x2.mul(scale, boys), SEEDS);
  const twiceT = f64x2.add(t, t);
  for (let n = degree - 1; n >= 0; n--) {
    boys = f64x2.mul(multiplyAdd(decay, twiceT, boys), f64x2.splat(1 / <f64>(2 * n + 1)));
    const place = scratch + <usize>(n * LANE_BYTES);
    v128.store(place, f64x2.mul(v128.load(place, SEEDS), boys), SEEDS);
  }
}

/** The terms of degree 1 and 2 of level n, from those of level n + 1, for two lanes; then R^n_000. */
function raiseLowest(out: usize, scratch: usize, seedPlace: usize, withSecondDegree: bool): void {
  const x = v128.load(scratch);
  const y = v128.load(scratch, LANE_BYTES);
  const z = v128.load(scratch, 2 * LANE_BYTES);
  const base = v128.load(seedPlace, SEEDS + LANE_BYTES);
  if (withSecondDegree) {
    const alongY = v128.load(out, 2 * LANE_BYTES);
    const alongZ = v128.load(out, 3 * LANE_BYTES);
    v128.store(out, multiplyAdd(base, x, v128.load(out, LANE_BYTES)), 4 * LANE_BYTES);
    v128.store(out, f64x2.mul(x, alongY), 5 * LANE_BYTES);
    v128.store(out, f64x2.mul(x, alongZ), 6 * LANE_BYTES);
    v128.store(out, multiplyAdd(base, y, alongY), 7 * LANE_BYTES);
    v128.store(out, f64x2.mul(y, alongZ), 8 * LANE_BYTES);
    v128.store(out, multiplyAdd(base, z, alongZ), 9 * LANE_BYTES);
  }
  v128.store(out, f64x2.mul(x, base), LANE_BYTES);
  v128.store(out, f64x2.mul(y, base), 2 * LANE_BYTES);
  v128.store(out, f64x2.mul(z, base), 3 * LANE_BYTES);
}

/**
 * Writes R_tuv up to a degree for each of `count` ket primitives, one after another.
 * R^n_(t+1) = X R^(n+1)_t + t R^(n+1)_(t−1) works in place, as each term needs only terms before it.
 */
// prettier-ignore
export function hermiteIntegrals(
  tables: Tables, chunk: Chunk, kets: usize, count: i32, degree: i32, out: usize, scratch: usize,
): void {
  const stride = <usize>(hermiteCount(degree) * LANE_BYTES);
  for (let primitive = 0; primitive < count; primitive++, out += stride) {
    const ket = changetype<KetPrimitive>(kets + <usize>primitive * offsetof<KetPrimitive>());
    for (let half: usize = 0; half < 32; half += 16) seed(tables, changetype<usize>(chunk) + half, ket, degree, scratch + half);
    for (let reach = 1; reach <= degree; reach++) {
      if (reach > 2) {
        for (let h = hermiteCount(reach) - 1; h >= 10; h--) {
          const step = changetype<Step>(tables.steps + <usize>(h * STEP_BYTES));
          const factor = f64x2.splat(step.factor);
          const axis = scratch + step.axis;
          const once = out + step.onceLowered;
          const twice = out + step.twiceLowered;
          const target = out + <usize>(h * LANE_BYTES);
          v128.store(target, multiplyAdd(f64x2.mul(factor, v128.load(twice)), v128.load(axis), v128.load(once)));
          v128.store(target, multiplyAdd(f64x2.mul(factor, v128.load(twice, 16)), v128.load(axis, 16), v128.load(once, 16)), 16);
        }
      }
      const seedPlace = scratch + <usize>((degree - reach) * LANE_BYTES);
      for (let half: usize = 0; half < 32; half += 16) raiseLowest(out + half, scratch + half, seedPlace + half, reach > 1);
    }
    v128.store(out, v128.load(scratch, SEEDS));
    v128.store(out, v128.load(scratch, SEEDS + 16), 16);
  }
}
