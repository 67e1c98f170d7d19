// From basis functions to orbitals, one pair of indices at a time.
import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addFloat, addressOf, getFloat, getInt, laneSum, multiplyAdd, setFloat } from "../shared/memory";
import { addBlock, emptyBlock, storedBlock, workSpace } from "./block";
import { Engine, KetGroup, recordAt, recordVia, Row, Slab } from "./records";

function pairIndex(i: i32, j: i32): i32 {
  return i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;
}

/** Where function k starts in a row that holds all of them: each takes an even count of l ≤ k. */
function columnStart(k: i32): i32 {
  return ((k + 1) * (k + 1)) >> 1;
}

/** Fills a block past the slab's own shell from stored ones, by (ij|kl) = (kl|ij). `homes` has each pair's slab and row. */
function gatherMirror(engine: Engine, slab: Slab, group: KetGroup, homes: usize, block: usize): void {
  const own = recordVia<KetGroup>(engine.groups, slab.shell);
  for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
    for (let l = 0; l <= k; l++) {
      const home = getInt(homes, 2 * pairIndex(k, l));
      if (home < 0) continue;
      const source = addressOf(storedBlock(engine, home, own), getInt(homes, 2 * pairIndex(k, l) + 1) * own.width);
      const target = addressOf(block, columnStart(k) - group.start + l);
      const weight = k === l ? 0.5 : 1.0;
      for (let r = 0; r < slab.rowCount; r++) {
        const row = recordAt<Row>(slab.rows, r);
        if (row.destination < 0) continue;
        const value = weight * getFloat(source, columnStart(row.i) - own.start + row.j);
        setFloat(target, r * group.width, row.i === row.j ? 2 * value : value);
      }
    }
  }
}

/** out[r][k] += Σ_l (ij|kl) orbitals[r][l] for one row of a block and its mirror image, two orbitals at a time. */
function addQuarter(group: KetGroup, row: usize, side: i32, orbitals: usize, count: i32, out: usize): void {
  for (let r = 0; r < count; r += 2) {
    const first = addressOf(orbitals, r * side);
    const second = addressOf(first, side);
    const firstOut = addressOf(out, r * side);
    const secondOut = addressOf(firstOut, side);
    let integrals = row;
    for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
      const firstK = f64x2.splat(getFloat(first, k));
      const secondK = f64x2.splat(getFloat(second, k));
      let firstSum = f64x2.splat(0);
      let secondSum = f64x2.splat(0);
      const bytes = <usize>(((k + 2) & ~1) << 3);
      for (let l: usize = 0; l < bytes; l += 16) {
        const value = v128.load(integrals + l);
        firstSum = multiplyAdd(firstSum, value, v128.load(first + l));
        secondSum = multiplyAdd(secondSum, value, v128.load(second + l));
        v128.store(firstOut + l, multiplyAdd(v128.load(firstOut + l), value, firstK));
        v128.store(secondOut + l, multiplyAdd(v128.load(secondOut + l), value, secondK));
      }
      addFloat(firstOut, k, laneSum(firstSum));
      addFloat(secondOut, k, laneSum(secondSum));
      integrals += bytes;
    }
  }
}

/**
 * half[ij][r][s] = (ij|rs) for the rows of one slab. Orbitals are rows of `side` elements, and `left` is padded to an
 * even count. `homes` is 0 unless every slab is stored. Each thread's `space` is packing, then the quarter-transformed rows.
 */
// prettier-ignore
export function transformKets(
  task: i32, thread: i32, engine: Engine, homes: usize, threshold: f64, side: i32,
  left: usize, leftCount: i32, right: usize, rightCount: i32, half: usize, space: usize, spaceBytes: i32,
): void {
  const slab = recordVia<Slab>(engine.slabs, task);
  const packing = space + <usize>thread * <usize>spaceBytes;
  const quarter = packing + PACKING_BYTES;
  const rowLength = ((leftCount + 1) & ~1) * side;
  memory.fill(quarter, 0, (<usize>(slab.rowCount * rowLength)) << 3);
  for (let g = 0; g < engine.groupCount; g++) {
    const group = recordVia<KetGroup>(engine.groups, g);
    let block = g <= slab.shell ? storedBlock(engine, task, group) : 0;
    if (block === 0) {
      block = emptyBlock(engine, thread, slab, group);
      if (homes !== 0) gatherMirror(engine, slab, group, homes, block);
      else if (!addBlock(engine, slab, group, threshold, 0, block, workSpace(engine, thread))) continue;
    }
    for (let r = 0; r < slab.rowCount; r++) {
      if (recordAt<Row>(slab.rows, r).destination < 0) continue;
      addQuarter(group, addressOf(block, r * group.width), side, left, leftCount, addressOf(quarter, r * rowLength));
    }
  }
  for (let r = 0; r < slab.rowCount; r++) {
    const destination = recordAt<Row>(slab.rows, r).destination;
    if (destination < 0) continue;
    const out = addressOf(half, destination * leftCount * rightCount);
    gemm(leftCount, rightCount, side, 1, addressOf(quarter, r * rowLength), side, 1, right, 1, side, out, rightCount, packing);
  }
}

/** out[p][j][c] = Σ_i orbitals[i][p] packed[ij][first + c], for `width` columns. `square` holds size × width elements. */
// prettier-ignore
function transformOneIndex(
  size: i32, packed: usize, columns: i32, first: i32, width: i32,
  orbitals: usize, count: i32, out: usize, square: usize, packing: usize,
): void {
  memory.fill(out, 0, (<usize>(count * size * width)) << 3);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      const source = addressOf(packed, pairIndex(i, j) * columns + first);
      const target = addressOf(square, i * width);
      for (let c = 0; c < width; c++) setFloat(target, c, getFloat(source, c));
    }
    gemm(count, width, size, 1, orbitals, 1, count, square, width, 1, addressOf(out, j * width), size * width, packing);
  }
}

/** result[pq][c] = Σ_ij left[i][p] right[j][q] packed[ij][c], for one tile of columns. Orbitals are columns. */
// prettier-ignore
export function transformPairs(
  task: i32, thread: i32, tile: i32, size: i32, packed: usize, columns: i32,
  left: usize, leftCount: i32, right: usize, rightCount: i32,
  result: usize, leftStep: i32, rightStep: i32, space: usize, spaceBytes: i32,
): void {
  const width = min(tile, columns - task * tile);
  const packing = space + <usize>thread * <usize>spaceBytes;
  const square = packing + PACKING_BYTES;
  const partial = addressOf(square, size * tile);
  transformOneIndex(size, packed, columns, task * tile, width, left, leftCount, partial, square, packing);
  for (let p = 0; p < leftCount; p++) {
    const out = addressOf(result, p * leftStep + task * tile);
    gemm(rightCount, width, size, 1, right, 1, rightCount, addressOf(partial, p * size * width), width, 1, out, rightStep, packing);
  }
}

/**
 * The lower triangle of K_ij += Σ_p sign_p Σ_P (ip|P)(jp|P), where the first `positive` orbitals count as +.
 * Task t takes tiles t, t + parts, … of the fitting functions, and adds to a matrix of its own.
 */
// prettier-ignore
export function fittedExchange(
  task: i32, thread: i32, parts: i32, tile: i32, size: i32, fitted: usize, columns: i32,
  orbitals: usize, count: i32, positive: i32, results: usize, space: usize, spaceBytes: i32,
): void {
  const packing = space + <usize>thread * <usize>spaceBytes;
  const square = packing + PACKING_BYTES;
  const partial = addressOf(square, size * tile);
  const exchange = addressOf(results, task * size * size);
  for (let first = task * tile; first < columns; first += parts * tile) {
    const width = min(tile, columns - first);
    transformOneIndex(size, fitted, columns, first, width, orbitals, count, partial, square, packing);
    for (let p = 0; p < count; p++) {
      const factor = addressOf(partial, p * size * width);
      for (let i = 0; i < size; i += 64) {
        const rows = min(64, size - i);
        const out = addressOf(exchange, i * size);
        gemm(rows, i + rows, width, p < positive ? 1 : -1, addressOf(factor, i * width), width, 1, factor, 1, width, out, size, packing);
      }
    }
  }
}
