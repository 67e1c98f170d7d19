// Coulomb and exchange matrices from blocks of integrals.
// A row of a block holds (ij|kl) for each k of the group and l ≤ k, halved for l = k, and padded to an even count of l.
import { addFloat, addressOf, getFloat, laneSum, multiplyAdd } from "../shared/memory";
import { addBlock, emptyBlock, storedBlock, workSpace } from "./block";
import { Engine, KetGroup, recordAt, recordVia, Row, Slab } from "./records";

/** Adds to unsymmetrised J and K, which lie `side`² elements apart, as do the density and its successor. */
function digest(slab: Slab, group: KetGroup, block: usize, side: i32, density: usize, coulomb: usize): void {
  const exchange = addressOf(coulomb, side * side);
  // Both (AB|AD) and (AD|AB) are there.
  const blockWeight = group.shell === slab.shell ? 0.5 : 1.0;
  for (let r = 0; r < slab.rowCount; r++) {
    const row = recordAt<Row>(slab.rows, r);
    if (row.destination < 0) continue;
    const i = row.i;
    const j = row.j;
    const weight = i === j ? 0.5 * blockWeight : blockWeight;
    const densityI = addressOf(density, i * side);
    const densityJ = addressOf(density, j * side);
    const exchangeI = addressOf(exchange, i * side);
    const exchangeJ = addressOf(exchange, j * side);
    const densityIJ = f64x2.splat(weight * getFloat(densityI, j));
    let coulombIJ = f64x2.splat(0);
    let integrals = addressOf(block, r * group.width);
    for (let k = group.firstFunction; k < group.firstFunction + group.size; k++) {
      const densityK = addressOf(density, k * side);
      const coulombK = addressOf(coulomb, k * side);
      const densityIK = f64x2.splat(weight * getFloat(densityI, k));
      const densityJK = f64x2.splat(weight * getFloat(densityJ, k));
      let exchangeIK = f64x2.splat(0);
      let exchangeJK = f64x2.splat(0);
      const bytes = <usize>(((k + 2) & ~1) << 3);
      for (let l: usize = 0; l < bytes; l += 16) {
        const value = v128.load(integrals + l);
        coulombIJ = multiplyAdd(coulombIJ, value, v128.load(densityK + l));
        exchangeIK = multiplyAdd(exchangeIK, value, v128.load(densityJ + l));
        exchangeJK = multiplyAdd(exchangeJK, value, v128.load(densityI + l));
        v128.store(coulombK + l, multiplyAdd(v128.load(coulombK + l), value, densityIJ));
        v128.store(exchangeI + l, multiplyAdd(v128.load(exchangeI + l), value, densityJK));
        v128.store(exchangeJ + l, multiplyAdd(v128.load(exchangeJ + l), value, densityIK));
      }
      addFloat(exchangeI, k, weight * laneSum(exchangeIK));
      addFloat(exchangeJ, k, weight * laneSum(exchangeJK));
      integrals += bytes;
    }
    addFloat(coulomb, i * side + j, weight * laneSum(coulombIJ));
  }
}

/** Task t takes slabs t, t + parts, … and adds to matrices of its own: J and K for each density. */
// prettier-ignore
export function buildCoulombExchange(
  task: i32, thread: i32, parts: i32, engine: Engine, side: i32, densities: usize, count: i32,
  shellDensities: usize, threshold: f64, results: usize,
): void {
  const area = side * side;
  for (let s = task; s < engine.slabCount; s += parts) {
    const slab = recordVia<Slab>(engine.slabs, s);
    for (let g = 0; g <= slab.shell; g++) {
      const group = recordVia<KetGroup>(engine.groups, g);
      let block = storedBlock(engine, s, group);
      if (block === 0) {
        block = emptyBlock(engine, thread, slab, group);
        if (!addBlock(engine, slab, group, threshold, shellDensities, block, workSpace(engine, thread))) continue;
      }
      for (let d = 0; d < count; d++) {
        digest(slab, group, block, side, addressOf(densities, d * area), addressOf(results, 2 * (task * count + d) * area));
      }
    }
  }
}
