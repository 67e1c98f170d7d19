// Σ (pq|rs) E^α_pq E^β_rs, over the nonzero single replacements of both strings only.
import { addFloat, addressOf, getFloat, getInt, setFloat } from "../shared/memory";
import { IRREPS, Operator } from "./records";
import { addRow, gather, HEADER_BYTES, LANES, setLane } from "./tile";

/**
 * Writes ±(pq|rs) under the code of each link, and returns the first code to leave out. For a spin-symmetric vector
 * rs runs only up to pq, which counts half: the transpose of the result supplies the rest.
 */
function fillSignedIntegrals(operator: Operator, pair: i32, values: usize): i32 {
  const pairs = operator.space.pairs;
  const count = operator.spinSymmetric ? pair + 1 : pairs;
  for (let other = 0; other < count; other++) {
    const share = operator.spinSymmetric && other === pair ? 0.5 : 1;
    const integral = share * getFloat(operator.twoBody, pair * pairs + other);
    const signed = f64x2(integral, -integral);
    v128.store(addressOf(values, 4 * other), signed);
    v128.store(addressOf(values, 4 * other), signed, 16);
  }
  return 4 * count;
}

/** With several tasks, only one pair: the moves of a pair have distinct targets, those of two pairs do not. */
// prettier-ignore
export function applyOppositeSpin(
  task: i32, thread: i32, tasks: i32, operator: Operator, firstPair: i32, endPair: i32, source: usize, target: usize,
): void {
  const space = operator.space;
  const alpha = space.alpha;
  const beta = space.beta;
  const scratch = operator.scratchOf(thread);
  const values = scratch + HEADER_BYTES;
  const tile = addressOf(values, (4 * space.pairs + 7) & ~7);
  for (let pair = firstPair; pair < endPair; pair++) {
    const limit = fillSignedIntegrals(operator, pair, values);
    const pairIrrep = getInt(space.pairIrreps, pair);
    let tiles = 0;
    for (let irrep = 0; irrep < IRREPS; irrep++) {
      const first = beta.first(irrep ^ space.irrep);
      const end = beta.end(irrep ^ space.irrep);
      const firstSource = beta.first(irrep ^ space.irrep ^ pairIrrep);
      const sources = beta.end(irrep ^ space.irrep ^ pairIrrep) - firstSource;
      if (first === end || sources === 0) continue;
      const origin = addressOf(tile, -LANES * firstSource);
      const endMove = alpha.firstMove(pair, irrep, 2);
      for (let move = alpha.firstMove(pair, irrep, 0); move < endMove; move += LANES) {
        if (tiles++ % tasks !== task) continue;
        const lanes = min(LANES, endMove - move);
        for (let lane = 0; lane < lanes; lane++) {
          const to = addressOf(space.row(target, getInt(alpha.moves, 3 * (move + lane))), first);
          const from = addressOf(space.row(source, getInt(alpha.moves, 3 * (move + lane) + 1)), firstSource);
          setLane(scratch, lane, from, to, <f64>getInt(alpha.moves, 3 * (move + lane) + 2));
        }
        gather(scratch, lanes, sources, 1, tile);
        for (let row = first; row < end; row++) {
          const links = addressOf(beta.links, beta.firstLink(row, pairIrrep));
          const last = addressOf(beta.links, beta.firstLink(row, pairIrrep + 1));
          if (links < last && load<i32>(links, 4) < limit) addRow(scratch, lanes, origin, links, last, values, limit, row - first);
        }
      }
    }
  }
}

/** The energy of each determinant: those of its two strings, and the Coulomb energy between them. */
export function fillDiagonal(task: i32, thread: i32, tasks: i32, operator: Operator, target: usize): void {
  const space = operator.space;
  const alpha = space.alpha;
  const beta = space.beta;
  const potential = operator.scratchOf(thread);
  for (let a = task; a < alpha.count; a += tasks) {
    for (let pair = 0; pair < space.pairs; pair++) setFloat(potential, pair, 0);
    for (let link = alpha.firstLink(a, 0); link < alpha.firstLink(a, 1); link++) {
      if (alpha.linkSource(link) !== a) continue;
      const integrals = addressOf(operator.twoBody, (alpha.linkChannel(link) >> 1) * space.pairs);
      for (let pair = 0; pair < space.pairs; pair++) addFloat(potential, pair, getFloat(integrals, pair));
    }

    const row = space.row(target, a);
    const irrep = alpha.irrepOf(a) ^ space.irrep;
    const own = getFloat(operator.alphaMatrix.values, a * operator.alphaMatrix.capacity);
    for (let b = beta.first(irrep); b < beta.end(irrep); b++) {
      setFloat(row, b, own + getFloat(operator.betaMatrix.values, b * operator.betaMatrix.capacity));
    }
    for (let p = 0, pair = 0; pair < space.pairs; p++, pair += p + 1) {
      for (let move = beta.firstMove(pair, irrep, 0), end = beta.firstMove(pair, irrep, 1); move < end; move++) {
        addFloat(row, getInt(beta.moves, 3 * move), getFloat(potential, pair));
      }
    }
  }
}
