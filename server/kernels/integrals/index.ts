import { addressOf } from "../shared/memory";
import { copy } from "../shared/vectors";
import { addBlock, emptyBlock, FIXED_SCRATCH_BYTES, storedBlock, workSpace } from "./block";
import { Engine, KetGroup, recordAt, recordVia, Row, Slab } from "./records";

export { addFittedExchange, dotRows, halfTransformFitted, sumRows } from "./fitted";
export { buildCoulombExchange } from "./fock";
export { transformKets, transformPairs } from "./transform";

export function fixedScratchBytes(): i32 {
  return FIXED_SCRATCH_BYTES;
}

/** Computes the blocks of one slab, if it has a place to be stored. */
export function storeSlab(task: i32, thread: i32, engine: Engine, threshold: f64): void {
  const slab = recordVia<Slab>(engine.slabs, task);
  for (let g = 0; g <= slab.shell; g++) {
    const group = recordVia<KetGroup>(engine.groups, g);
    const block = storedBlock(engine, task, group);
    if (block !== 0) addBlock(engine, slab, group, threshold, 0, block, workSpace(engine, thread));
  }
}

/** Writes one slab against all groups into a matrix, each row at its destination. */
export function tabulateSlab(
  task: i32,
  thread: i32,
  engine: Engine,
  threshold: f64,
  matrix: usize,
  columns: i32,
): void {
  const slab = recordVia<Slab>(engine.slabs, task);
  for (let g = 0; g < engine.groupCount; g++) {
    const group = recordVia<KetGroup>(engine.groups, g);
    const block = emptyBlock(engine, thread, slab, group);
    addBlock(engine, slab, group, threshold, 0, block, workSpace(engine, thread));
    for (let r = 0; r < slab.rowCount; r++) {
      const destination = recordAt<Row>(slab.rows, r).destination;
      if (destination < 0) continue;
      const target = addressOf(matrix, destination * columns + group.start);
      copy(group.width, target, addressOf(block, r * group.width));
    }
  }
}
