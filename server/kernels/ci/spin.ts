import { addFloat, getFloat, setFloat } from "../shared/memory";
import { IRREPS, Space } from "./records";

const BLOCK = 16;

/**
 * target = factor · (S² − shift) source, with S² = M(M + 1) + N_β − Σ E^α_pq E^β_qp. For a `symmetric` source only
 * the elements with b ≤ a are found, the diagonal ones halved, so that adding the transpose gives the whole.
 */
// prettier-ignore
export function applySpin(
  task: i32, _thread: i32, tasks: i32, space: Space, symmetric: bool, shift: f64, factor: f64, source: usize, target: usize,
): void {
  const alpha = space.alpha;
  const beta = space.beta;
  const projection = 0.5 * <f64>(alpha.electrons - beta.electrons);
  const constant = factor * (projection * (projection + 1) + <f64>beta.electrons - shift);
  for (let a = task; a < alpha.count; a += tasks) {
    const irrep = alpha.irrepOf(a) ^ space.irrep;
    const row = space.row(target, a);
    const own = space.row(source, a);
    const last = symmetric ? a : beta.count;
    for (let b = beta.first(irrep), end = beta.end(irrep); b < end; b++) setFloat(row, b, b <= last ? constant * getFloat(own, b) : 0);
    if (last < beta.first(irrep)) continue;
    for (let link = alpha.firstLink(a, 0); link < alpha.firstLink(a, IRREPS); link++) {
      const channel = alpha.linkChannel(link);
      const reverse = alpha.linkSource(link) === a ? 0 : 1 - (channel & 1);
      const other = space.row(source, alpha.linkSource(link));
      const weight = -factor * alpha.linkSign(link);
      const end = beta.moves + 12 * <usize>beta.firstMove(channel >> 1, irrep, reverse + 1);
      for (let move = beta.moves + 12 * <usize>beta.firstMove(channel >> 1, irrep, reverse); move < end; move += 12) {
        const b = load<i32>(move);
        if (b > last) break;
        addFloat(row, b, weight * <f64>load<i32>(move, 8) * getFloat(other, load<i32>(move, 4)));
      }
    }
    if (symmetric && space.irrep === 0) setFloat(row, a, 0.5 * getFloat(row, a));
  }
}

/** c(a, b) and c(b, a) both become factor · (c(a, b) + c(b, a)). The two spins have the same strings. */
export function addTranspose(task: i32, _thread: i32, tasks: i32, space: Space, factor: f64, vector: usize): void {
  const strings = space.alpha;
  let blocks = 0;
  for (let irrep = 0; irrep < IRREPS; irrep++) {
    const partner = irrep ^ space.irrep;
    if (partner > irrep) continue;
    for (let top = strings.first(irrep); top < strings.end(irrep); top += BLOCK) {
      if (blocks++ % tasks !== task) continue;
      const bottom = min(top + BLOCK, strings.end(irrep));
      for (let b = strings.first(partner); b < min(bottom, strings.end(partner)); b++) {
        const column = space.row(vector, b);
        for (let a = max(top, b); a < bottom; a++) {
          const sum = factor * (getFloat(space.row(vector, a), b) + getFloat(column, a));
          setFloat(space.row(vector, a), b, sum);
          setFloat(column, a, sum);
        }
      }
    }
  }
}
