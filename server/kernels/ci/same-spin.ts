// The terms of H that act on one spin alone, as a sparse matrix over its strings.
import { addFloat, addressOf, getFloat, getInt, setFloat, setInt } from "../shared/memory";
import { IRREPS, Operator } from "./records";
import { BATCH, gather, HEADER_BYTES, LANES, multiplyRow, scatter, setLane } from "./tile";

/** Rows of Σ k_pq E_pq + ½ Σ (pq|rs) E_pq E_rs. */
export function buildSameSpin(
  task: i32,
  thread: i32,
  tasks: i32,
  operator: Operator,
  beta: bool,
  oneBody: usize,
): void {
  const space = operator.space;
  const strings = beta ? space.beta : space.alpha;
  const matrix = beta ? operator.betaMatrix : operator.alphaMatrix;
  const row = operator.scratchOf(thread);
  for (let target = task; target < strings.count; target += tasks) {
    const first = strings.first(strings.irrepOf(target));
    const length = strings.end(strings.irrepOf(target)) - first;
    for (let column = 0; column < length; column++) setFloat(row, column, 0);
    for (let outer = strings.firstLink(target, 0); outer < strings.firstLink(target, IRREPS); outer++) {
      const middle = strings.linkSource(outer);
      const pair = strings.linkChannel(outer) >> 1;
      const irrep = getInt(space.pairIrreps, pair);
      const sign = strings.linkSign(outer);
      if (irrep === 0) addFloat(row, middle - first, sign * getFloat(oneBody, pair));
      const integrals = addressOf(operator.twoBody, pair * space.pairs);
      for (
        let inner = strings.firstLink(middle, irrep), end = strings.firstLink(middle, irrep + 1);
        inner < end;
        inner++
      ) {
        const integral = getFloat(integrals, strings.linkChannel(inner) >> 1);
        addFloat(row, strings.linkSource(inner) - first, 0.5 * sign * strings.linkSign(inner) * integral);
      }
    }

    // Round from the diagonal, so that it comes first.
    const start = target * matrix.capacity;
    let entry = start;
    for (let step = 0, column = target - first; step < length; step++, column = column + 1 < length ? column + 1 : 0) {
      if (step > 0 && getFloat(row, column) === 0) continue;
      setInt(matrix.entries, 2 * entry, first + column);
      setInt(matrix.entries, 2 * entry + 1, entry);
      setFloat(matrix.values, entry++, getFloat(row, column));
    }
    setInt(matrix.lengths, target, entry - start);
  }
}

// prettier-ignore
export function applySameSpin(
  task: i32, thread: i32, tasks: i32, operator: Operator, beta: bool, source: usize, target: usize,
): void {
  const space = operator.space;
  const moving = beta ? space.beta : space.alpha;
  const resting = beta ? space.alpha : space.beta;
  const matrix = beta ? operator.betaMatrix : operator.alphaMatrix;
  const scratch = operator.scratchOf(thread);
  const tile = scratch + HEADER_BYTES;
  let tiles = 0;
  for (let irrep = 0; irrep < IRREPS; irrep++) {
    const first = moving.first(irrep ^ space.irrep);
    const end = moving.end(irrep ^ space.irrep);
    const step = beta ? 1 : resting.end(irrep) - resting.first(irrep);
    for (let string = resting.first(irrep); first < end && string < resting.end(irrep); string += LANES) {
      if (tiles++ % tasks !== task) continue;
      const lanes = min(LANES, resting.end(irrep) - string);
      for (let lane = 0; lane < lanes; lane++) {
        const start = getInt(space.offsets, beta ? string + lane : first) + (beta ? first : string + lane);
        setLane(scratch, lane, addressOf(source, start), addressOf(target, start), 1);
      }
      gather(scratch, lanes, end - first, step, tile);
      const origin = addressOf(tile, -LANES * first);
      for (let top = first; top < end; top += BATCH) {
        const rows = min(BATCH, end - top);
        for (let row = top; row < top + rows; row++) {
          const entries = addressOf(matrix.entries, row * matrix.capacity);
          const last = addressOf(entries, getInt(matrix.lengths, row));
          multiplyRow(scratch, row - top, origin, entries, last, matrix.values, i32.MAX_VALUE);
        }
        scatter(scratch, lanes, rows, (top - first) * step, step);
      }
    }
  }
}
