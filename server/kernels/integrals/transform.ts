// From basis functions to orbitals, one pair of indices at a time.
import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addressOf, getFloat, getInt, multiplyAdd, setFloat, setInt } from "../shared/memory";
import { clear, copy } from "../shared/vectors";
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
function gatherMirror(engine: Engine, slab: Slab, group: KetGroup, homes: usize, block: usize, sources: usize): void {
  const own = recordVia<KetGroup>(engine.groups, slab.shell);
  // For each column of the block, where its integrals with the slab's shell begin. Pairs that do not overlap have none.
  let count = 0;
  for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
    for (let l = 0; l <= k; l++) {
      const home = getInt(homes, 2 * pairIndex(k, l));
      if (home < 0) continue;
      const source = addressOf(storedBlock(engine, home, own), getInt(homes, 2 * pairIndex(k, l) + 1) * own.width);
      setInt(sources, 2 * count, <i32>source);
      setInt(sources, 2 * count++ + 1, columnStart(k) - group.start + l);
    }
  }
  for (let r = 0; r < slab.rowCount; r++) {
    const row = recordAt<Row>(slab.rows, r);
    if (row.destination < 0) continue;
    const place = columnStart(row.i) - own.start + row.j;
    const weight = row.i === row.j ? 2.0 : 1.0;
    const target = addressOf(block, r * group.width);
    for (let c = 0; c < count; c++) {
      setFloat(target, getInt(sources, 2 * c + 1), weight * getFloat(<usize>getInt(sources, 2 * c), place));
    }
    for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
      const diagonal = columnStart(k) - group.start + k;
      setFloat(target, diagonal, 0.5 * getFloat(target, diagonal));
    }
  }
}

/**
 * out[k][p] += Σ_l (ij|kl) orbitals[l][p] for one row of a block and its mirror image, eight orbitals at a time.
 * Both have rows of `width` elements, a multiple of 8.
 */
// prettier-ignore
function addQuarter(group: KetGroup, row: usize, orbitals: usize, width: i32, out: usize): void {
  for (let p = 0; p < width; p += 8) {
    let integrals = row;
    for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
      const own = addressOf(orbitals, k * width + p);
      const own0 = v128.load(own), own1 = v128.load(own, 16), own2 = v128.load(own, 32), own3 = v128.load(own, 48);
      const zero = f64x2.splat(0);
      let sum0 = zero, sum1 = zero, sum2 = zero, sum3 = zero;
      let source = addressOf(orbitals, p);
      let target = addressOf(out, p);
      for (let l = 0; l <= k; l++, source = addressOf(source, width), target = addressOf(target, width)) {
        const value = v128.load64_splat(addressOf(integrals, l));
        sum0 = multiplyAdd(sum0, value, v128.load(source));
        sum1 = multiplyAdd(sum1, value, v128.load(source, 16));
        sum2 = multiplyAdd(sum2, value, v128.load(source, 32));
        sum3 = multiplyAdd(sum3, value, v128.load(source, 48));
        v128.store(target, multiplyAdd(v128.load(target), value, own0));
        v128.store(target, multiplyAdd(v128.load(target, 16), value, own1), 16);
        v128.store(target, multiplyAdd(v128.load(target, 32), value, own2), 32);
        v128.store(target, multiplyAdd(v128.load(target, 48), value, own3), 48);
      }
      target = addressOf(out, k * width + p);
      v128.store(target, f64x2.add(v128.load(target), sum0));
      v128.store(target, f64x2.add(v128.load(target, 16), sum1), 16);
      v128.store(target, f64x2.add(v128.load(target, 32), sum2), 32);
      v128.store(target, f64x2.add(v128.load(target, 48), sum3), 48);
      integrals = addressOf(integrals, (k + 2) & ~1);
    }
  }
}

/**
 * half[ij][r][s] = (ij|rs) for the rows of one slab. Orbitals are columns, and `left` is padded to a multiple of 8.
 * `homes` is 0 unless every slab is stored. Each thread's `space` is packing, then the quarter-transformed rows.
 */
// prettier-ignore
export function transformKets(
  task: i32, thread: i32, engine: Engine, homes: usize, threshold: f64, size: i32,
  left: usize, leftCount: i32, right: usize, rightCount: i32, half: usize, space: usize, spaceBytes: i32,
): void {
  const slab = recordVia<Slab>(engine.slabs, task);
  const packing = space + <usize>thread * <usize>spaceBytes;
  const quarter = packing + PACKING_BYTES;
  const width = (leftCount + 7) & ~7;
  clear(slab.rowCount * size * width, quarter);
  for (let g = 0; g < engine.groupCount; g++) {
    const group = recordVia<KetGroup>(engine.groups, g);
    let block = g <= slab.shell ? storedBlock(engine, task, group) : 0;
    if (block === 0) {
      block = emptyBlock(engine, thread, slab, group);
      if (homes !== 0) gatherMirror(engine, slab, group, homes, block, packing);
      else if (!addBlock(engine, slab, group, threshold, 0, block, workSpace(engine, thread))) continue;
    }
    for (let r = 0; r < slab.rowCount; r++) {
      if (recordAt<Row>(slab.rows, r).destination < 0) continue;
      addQuarter(group, addressOf(block, r * group.width), left, width, addressOf(quarter, r * size * width));
    }
  }
  for (let r = 0; r < slab.rowCount; r++) {
    const destination = recordAt<Row>(slab.rows, r).destination;
    if (destination < 0) continue;
    const out = addressOf(half, destination * leftCount * rightCount);
    gemm(leftCount, rightCount, size, 1, addressOf(quarter, r * size * width), 1, width, right, rightCount, 1, out, rightCount, packing);
  }
}

/** out[p][c] = Σ_i orbitals[i][p] packed[ij][c] for one j and `width` columns. `square` holds size × width elements. */
// prettier-ignore
export function transformOneIndex(
  j: i32, size: i32, packed: usize, columns: i32, width: i32,
  orbitals: usize, count: i32, out: usize, outStep: i32, square: usize, packing: usize,
): void {
  for (let i = 0; i < size; i++) copy(width, addressOf(square, i * width), addressOf(packed, pairIndex(i, j) * columns));
  for (let p = 0; p < count; p++) clear(width, addressOf(out, p * outStep));
  gemm(count, width, size, 1, orbitals, 1, count, square, width, 1, out, outStep, packing);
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
  for (let j = 0; j < size; j++) {
    const out = addressOf(partial, j * width);
    transformOneIndex(j, size, addressOf(packed, task * tile), columns, width, left, leftCount, out, size * width, square, packing);
  }
  for (let p = 0; p < leftCount; p++) {
    const out = addressOf(result, p * leftStep + task * tile);
    gemm(rightCount, width, size, 1, right, 1, rightCount, addressOf(partial, p * size * width), width, 1, out, rightStep, packing);
  }
}
