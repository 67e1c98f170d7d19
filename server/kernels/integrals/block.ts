// (ab|cd) = Σ E^ab_tuv R_(t+t')(u+u')(v+v') E^cd_t'u'v', as two sparse matrix products.
// The ket's product runs for each primitive quartet; the bra's only once for each contracted ket, on batches of columns.
import { addFloat, addressOf, getFloat, getInt, multiplyAdd, setInt } from "../shared/memory";
import { clear } from "../shared/vectors";
import { hermiteCount, hermiteIntegrals, SEED_BYTES } from "./hermite";
// prettier-ignore
import {
  BRA_TERM_BYTES, BraTerm, Chunk, Column, Engine, KetGroup, KetPair, KetPrimitive, KetTerm, LANE_BYTES, Output,
  recordAt, recordVia, Slab, Tables,
} from "./records";

const BATCH = 32;
const MAX_HERMITES = 168;

// A thread's scratch space, after its block.
const COLUMN_INDICES = SEED_BYTES;
const FINISHED = COLUMN_INDICES + 4 * BATCH;
const HALF_DONE = FINISHED + BATCH * LANE_BYTES;
export const FIXED_SCRATCH_BYTES = HALF_DONE + BATCH * MAX_HERMITES * LANE_BYTES;

/** One column against an s bra, which has a single Hermite term. */
function contractKetOnce(terms: usize, kept: i32, sums: usize, integrals: usize, stride: i32, out: usize): void {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  for (; changetype<KetTerm>(terms).primitive < kept; terms += offsetof<KetTerm>()) {
    const term = changetype<KetTerm>(terms);
    const value = v128.load64_splat(terms);
    const source = integrals + <usize>(term.primitive * stride) + load<usize>(sums + term.sumRow);
    low = multiplyAdd(low, value, v128.load(source));
    high = multiplyAdd(high, value, v128.load(source, 16));
  }
  v128.store(out, low);
  v128.store(out, high, 16);
}

/** One column against the bra's Hermite terms, four at a time; the last few may be spare. */
// prettier-ignore
function contractKet(first: usize, kept: i32, sums: usize, integrals: usize, stride: i32, hermites: i32, out: usize): void {
  for (let h = 0; h < hermites; h += 4, sums += 16, out += 4 * LANE_BYTES) {
    const zero = f64x2.splat(0);
    let low0 = zero, high0 = zero, low1 = zero, high1 = zero, low2 = zero, high2 = zero, low3 = zero, high3 = zero;
    for (let terms = first; changetype<KetTerm>(terms).primitive < kept; terms += offsetof<KetTerm>()) {
      const term = changetype<KetTerm>(terms);
      const value = v128.load64_splat(terms);
      const base = integrals + <usize>(term.primitive * stride);
      const row = sums + term.sumRow;
      let source = base + load<usize>(row);
      low0 = multiplyAdd(low0, value, v128.load(source));
      high0 = multiplyAdd(high0, value, v128.load(source, 16));
      source = base + load<usize>(row, 4);
      low1 = multiplyAdd(low1, value, v128.load(source));
      high1 = multiplyAdd(high1, value, v128.load(source, 16));
      source = base + load<usize>(row, 8);
      low2 = multiplyAdd(low2, value, v128.load(source));
      high2 = multiplyAdd(high2, value, v128.load(source, 16));
      source = base + load<usize>(row, 12);
      low3 = multiplyAdd(low3, value, v128.load(source));
      high3 = multiplyAdd(high3, value, v128.load(source, 16));
    }
    v128.store(out, low0); v128.store(out, high0, 16);
    v128.store(out, low1, 32); v128.store(out, high1, 48);
    v128.store(out, low2, 64); v128.store(out, high2, 80);
    v128.store(out, low3, 96); v128.store(out, high3, 112);
  }
}

/** One pair of bra components against a batch of columns, four at a time. Returns the next pair's terms. */
// prettier-ignore
function contractBra(first: usize, columns: i32, halfDone: usize, columnBytes: usize, out: usize): usize {
  let terms = first;
  for (let column = 0; column < columns; column += 4, halfDone += 4 * columnBytes, out += 4 * LANE_BYTES) {
    const zero = f64x2.splat(0);
    let low0 = zero, high0 = zero, low1 = zero, high1 = zero, low2 = zero, high2 = zero, low3 = zero, high3 = zero;
    let hermite: usize;
    terms = first;
    do {
      const low = v128.load(terms);
      const high = v128.load(terms, 16);
      hermite = changetype<BraTerm>(terms).hermite;
      let source = halfDone + hermite;
      low0 = multiplyAdd(low0, low, v128.load(source));
      high0 = multiplyAdd(high0, high, v128.load(source, 16));
      source += columnBytes;
      low1 = multiplyAdd(low1, low, v128.load(source));
      high1 = multiplyAdd(high1, high, v128.load(source, 16));
      source += columnBytes;
      low2 = multiplyAdd(low2, low, v128.load(source));
      high2 = multiplyAdd(high2, high, v128.load(source, 16));
      source += columnBytes;
      low3 = multiplyAdd(low3, low, v128.load(source));
      high3 = multiplyAdd(high3, high, v128.load(source, 16));
      terms += BRA_TERM_BYTES;
    } while (hermite !== 0);
    v128.store(out, low0); v128.store(out, high0, 16);
    v128.store(out, low1, 32); v128.store(out, high1, 48);
    v128.store(out, low2, 64); v128.store(out, high2, 80);
    v128.store(out, low3, 96); v128.store(out, high3, 112);
  }
  return terms;
}

// prettier-ignore
function finishBatch(slab: Slab, chunk: Chunk, columns: i32, columnBytes: usize, block: usize, width: i32, scratch: usize): void {
  let terms = chunk.terms;
  for (let component = 0; component < slab.components; component++) {
    terms = contractBra(terms, columns, scratch + HALF_DONE, columnBytes, scratch + FINISHED);
    for (let index = 0; index < chunk.outputCount; index++) {
      const output = recordAt<Output>(chunk.outputs, index);
      const weight = output.weight;
      const row = addressOf(block, (output.firstRow + component) * width);
      const lane = addressOf(scratch + FINISHED, output.lane);
      for (let column = 0; column < columns; column++) {
        addFloat(row, getInt(scratch + COLUMN_INDICES, column), weight * getFloat(lane, 4 * column));
      }
    }
  }
}

/** The largest density element between a shell and any shell of the chunk. */
function largestWith(densities: usize, shells: i32, shell: i32, slab: Slab, chunk: Chunk): f64 {
  const row = addressOf(densities, shell * shells);
  const low = f64x2.pmax(
    f64x2(getFloat(row, chunk.shell0), getFloat(row, chunk.shell1)),
    f64x2.splat(getFloat(row, slab.shell)),
  );
  const both = f64x2.pmax(low, f64x2(getFloat(row, chunk.shell2), getFloat(row, chunk.shell3)));
  return larger(f64x2.extract_lane(both, 0), f64x2.extract_lane(both, 1));
}

function larger(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

/**
 * Adds the integrals of a slab and a group to `block`, leaving out primitive quartets below `threshold`.
 * With `densities` (the largest element for each two shells), they are weighed by what they would multiply.
 * False if nothing was added.
 */
// prettier-ignore
export function addBlock(
  engine: Engine, slab: Slab, group: KetGroup, threshold: f64, densities: usize, block: usize, scratch: usize,
): bool {
  const tables = changetype<Tables>(engine.tables);
  const integrals = scratch + FIXED_SCRATCH_BYTES;
  const hermites = hermiteCount(slab.degree);
  const columnBytes = <usize>((hermites === 1 ? 1 : (hermites + 3) & ~3) * LANE_BYTES);
  const shells = engine.groupCount;
  let touched = false;
  for (let c = 0; c < slab.chunkCount; c++) {
    const chunk = recordVia<Chunk>(slab.chunks, c);
    const sharedDensity = densities === 0 ? 1 : larger(
      largestWith(densities, shells, slab.shell, slab, chunk), largestWith(densities, shells, group.shell, slab, chunk),
    );
    let columns = 0;
    for (let p = 0; p < group.pairCount; p++) {
      const pair = recordAt<KetPair>(group.pairs, p);
      let bound = chunk.bound;
      if (densities !== 0) {
        const ketDensity = getFloat(densities, group.shell * shells + pair.shell);
        bound *= larger(larger(sharedDensity, ketDensity), largestWith(densities, shells, pair.shell, slab, chunk));
      }
      let kept = 0;
      while (kept < pair.primitiveCount && bound * recordAt<KetPrimitive>(pair.primitives, kept).bound > threshold) kept++;
      if (kept === 0) continue;

      touched = true;
      const degree = slab.degree + pair.degree;
      const stride = hermiteCount(degree) * LANE_BYTES;
      hermiteIntegrals(tables, chunk, pair.primitives, kept, degree, integrals, scratch);
      for (let index = 0; index < pair.columnCount; index++) {
        const column = recordAt<Column>(pair.columns, index);
        const out = scratch + HALF_DONE + <usize>columns * columnBytes;
        if (hermites === 1) contractKetOnce(column.terms, kept, tables.sums, integrals, stride, out);
        else contractKet(column.terms, kept, tables.sums, integrals, stride, hermites, out);
        setInt(scratch + COLUMN_INDICES, columns++, column.index);
        if (columns < BATCH) continue;
        finishBatch(slab, chunk, columns, columnBytes, block, group.width, scratch);
        columns = 0;
      }
    }
    if (columns > 0) finishBatch(slab, chunk, columns, columnBytes, block, group.width, scratch);
  }
  return touched;
}

/** The block at the start of a thread's scratch space, set to zero. */
export function emptyBlock(engine: Engine, thread: i32, slab: Slab, group: KetGroup): usize {
  const block = engine.scratch + <usize>thread * <usize>engine.scratchBytes;
  clear(slab.rowCount * group.width, block);
  return block;
}

export function workSpace(engine: Engine, thread: i32): usize {
  return engine.scratch + <usize>thread * <usize>engine.scratchBytes + <usize>engine.blockBytes;
}

/** Where the block lies if its slab is stored, or else 0. A slab stores the groups up to its own shell. */
export function storedBlock(engine: Engine, slabIndex: i32, group: KetGroup): usize {
  const start = <usize>getInt(engine.stored, slabIndex);
  return start === 0 ? 0 : addressOf(start, recordVia<Slab>(engine.slabs, slabIndex).rowCount * group.start);
}
