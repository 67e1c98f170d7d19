// Σ (pq|rs) E^α_pq E^β_rs, over the nonzero single replacements of both strings only.
import { addFloat, addressOf, getFloat, getInt, setFloat } from "../shared/memory";
import { Operator, Strings } from "./records";
import { BATCH, gather, HEADER_BYTES, LANES, multiplyRow, scatter, setLane } from "./tile";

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

/** The beta replacements of one irrep of pairs, on the lines of some alpha moves. Their targets lie in beta irrep `irrep`. */
function applyToLanes(
  beta: Strings,
  irrep: i32,
  pairIrrep: i32,
  lanes: i32,
  limit: i32,
  tile: usize,
  scratch: usize,
): void {
  const first = beta.first(irrep);
  const end = beta.end(irrep);
  const firstSource = beta.first(irrep ^ pairIrrep);
  gather(scratch, lanes, beta.end(irrep ^ pairIrrep) - firstSource, 1, tile);
  const origin = addressOf(tile, -LANES * firstSource);
  for (let top = first; top < end; top += BATCH) {
    const rows = min(BATCH, end - top);
    for (let row = top; row < top + rows; row++) {
      const links = addressOf(beta.links, beta.firstLink(row, pairIrrep));
      const last = addressOf(beta.links, beta.firstLink(row, pairIrrep + 1));
      inline.always(multiplyRow(scratch, row - top, origin, links, last, scratch + HEADER_BYTES, limit));
    }
    scatter(scratch, lanes, rows, top - first, 1);
  }
}

/** A task writes only the rows of its own alpha strings, bounds[task] up to bounds[task + 1], which share an irrep. */
// prettier-ignore
export function applyOppositeSpin(task: i32, thread: i32, operator: Operator, bounds: usize, source: usize, target: usize): void {
  const space = operator.space;
  const alpha = space.alpha;
  const beta = space.beta;
  const scratch = operator.scratchOf(thread);
  const tile = addressOf(scratch + HEADER_BYTES, (4 * space.pairs + 7) & ~7);
  const firstString = getInt(bounds, task);
  const endString = getInt(bounds, task + 1);
  const alphaIrrep = alpha.irrepOf(firstString);
  const irrep = alphaIrrep ^ space.irrep;
  for (let pair = 0; pair < space.pairs; pair++) {
    const pairIrrep = getInt(space.pairIrreps, pair);
    const limit = fillSignedIntegrals(operator, pair, scratch + HEADER_BYTES);
    let lanes = 0;
    for (let move = alpha.firstMove(pair, alphaIrrep, 0), end = alpha.firstMove(pair, alphaIrrep, 2); move < end; move++) {
      const string = getInt(alpha.moves, 3 * move);
      if (string < firstString || string >= endString) continue;
      const from = addressOf(space.row(source, getInt(alpha.moves, 3 * move + 1)), beta.first(irrep ^ pairIrrep));
      const to = addressOf(space.row(target, string), beta.first(irrep));
      setLane(scratch, lanes++, from, to, <f64>getInt(alpha.moves, 3 * move + 2));
      if (lanes < LANES) continue;
      applyToLanes(beta, irrep, pairIrrep, lanes, limit, tile, scratch);
      lanes = 0;
    }
    if (lanes > 0) applyToLanes(beta, irrep, pairIrrep, lanes, limit, tile, scratch);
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
