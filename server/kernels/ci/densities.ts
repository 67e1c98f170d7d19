import { gemm, PACKING_BYTES } from "../shared/gemm";
import { addFloat, addressOf, getFloat, getInt } from "../shared/memory";
import { addScaled, clear, dot } from "../shared/vectors";
import { IRREPS, Space } from "./records";

/** sums[task, spin, channel] = the task's part of ⟨bra| a†_p a_q |ket⟩. */
export function sumOneBody(
  task: i32,
  _thread: i32,
  tasks: i32,
  space: Space,
  bra: usize,
  ket: usize,
  sums: usize,
): void {
  const alpha = space.alpha;
  const beta = space.beta;
  const alphaSums = addressOf(sums, 4 * task * space.pairs);
  const betaSums = addressOf(alphaSums, 2 * space.pairs);
  for (let a = task; a < alpha.count; a += tasks) {
    const irrep = alpha.irrepOf(a) ^ space.irrep;
    const first = beta.first(irrep);
    const left = space.row(bra, a);
    const right = space.row(ket, a);
    for (let link = alpha.firstLink(a, 0); link < alpha.firstLink(a, 1); link++) {
      const source = space.row(ket, alpha.linkSource(link));
      const overlap = dot(beta.end(irrep) - first, addressOf(left, first), addressOf(source, first));
      addFloat(alphaSums, alpha.linkChannel(link), alpha.linkSign(link) * overlap);
    }
    for (let channel = 0; channel < 2 * space.pairs; channel++) {
      if (getInt(space.pairIrreps, channel >> 1) !== 0) continue;
      const end = beta.moves + 12 * <usize>beta.firstMove(channel >> 1, irrep, (channel & 1) + 1);
      let sum: f64 = 0;
      for (
        let move = beta.moves + 12 * <usize>beta.firstMove(channel >> 1, irrep, channel & 1);
        move < end;
        move += 12
      ) {
        sum += <f64>getInt(move, 2) * getFloat(left, getInt(move, 0)) * getFloat(right, getInt(move, 1));
      }
      addFloat(betaSums, channel, sum);
    }
  }
}

/** table[slot, b] = ⟨a, b| E |vector⟩ for the operators E of one irrep. Channels that share a slot add up. */
function fillReplaced(
  space: Space,
  a: i32,
  pairIrrep: i32,
  slots: usize,
  width: i32,
  vector: usize,
  table: usize,
): void {
  const alpha = space.alpha;
  const beta = space.beta;
  const irrep = alpha.irrepOf(a) ^ space.irrep ^ pairIrrep;
  const first = beta.first(irrep);
  const length = beta.end(irrep) - first;
  clear(width * length, table);
  for (let link = alpha.firstLink(a, pairIrrep); link < alpha.firstLink(a, pairIrrep + 1); link++) {
    const line = addressOf(table, getInt(slots, alpha.linkChannel(link)) * length);
    addScaled(length, line, alpha.linkSign(link), addressOf(space.row(vector, alpha.linkSource(link)), first));
  }
  const own = space.row(vector, a);
  for (let b = 0; b < length; b++) {
    for (let link = beta.firstLink(first + b, pairIrrep); link < beta.firstLink(first + b, pairIrrep + 1); link++) {
      const term = beta.linkSign(link) * getFloat(own, beta.linkSource(link));
      addFloat(table, getInt(slots, beta.linkChannel(link)) * length + b, term);
    }
  }
}

/** The task's part of (E bra) · (E′ ket), for all E and E′ of one irrep: one square block for each irrep in turn. */
// prettier-ignore
export function sumTwoBody(
  task: i32, thread: i32, tasks: i32, space: Space, bra: usize, ket: usize,
  slots: usize, widths: usize, sums: usize, sumsLength: i32, scratch: usize, tableLength: i32,
): void {
  const packing = addressOf(scratch + <usize>(thread * PACKING_BYTES), 2 * thread * tableLength);
  const left = packing + PACKING_BYTES;
  const right = bra === ket ? left : addressOf(left, tableLength);
  for (let a = task; a < space.alpha.count; a += tasks) {
    let block = addressOf(sums, task * sumsLength);
    for (let pairIrrep = 0; pairIrrep < IRREPS; pairIrrep++) {
      const width = getInt(widths, pairIrrep);
      const irrep = space.alpha.irrepOf(a) ^ space.irrep ^ pairIrrep;
      const length = space.beta.end(irrep) - space.beta.first(irrep);
      if (width > 0 && length > 0) {
        fillReplaced(space, a, pairIrrep, slots, width, bra, left);
        if (right !== left) fillReplaced(space, a, pairIrrep, slots, width, ket, right);
        gemm(width, width, length, 1, left, length, 1, right, 1, length, block, width, packing);
      }
      block = addressOf(block, width * width);
    }
  }
}

export function packingBytes(): i32 {
  return PACKING_BYTES;
}
