// The bra side of the integrals, as the records in kernels/integrals/records.ts: slabs of rows, in chunks of four lanes.
import { hermiteCount } from "./hermite";
import type { RecordSpace } from "./record-space";
import { forEachProduct, type PrimitivePair, type ShellPair } from "./shell-pairs";
import { LANE_BYTES } from "./tables";

const LANES = 4;

/** A slab takes in pairs until it has this many rows, and enough primitives to fill its lanes. */
const ENOUGH_ROWS = 48;

/** Shell pairs that share their first shell and their angular momenta. */
export interface Slab {
  readonly address: number;
  readonly firstShell: number;
  readonly degree: number;
  /** For each row: its two functions and its destination, which is −1 for the mirror image of another row. */
  readonly rows: readonly (readonly [i: number, j: number, destination: number])[];
  /** What one of its integrals costs to compute, in arbitrary units. */
  readonly cost: number;
}

interface Lane {
  readonly primitive: PrimitivePair;
  readonly pair: ShellPair;
  readonly firstRow: number;
}

function writeTerms(space: RecordSpace, lanes: readonly Lane[]): number {
  const { components, degree } = lanes[0].pair;
  const hermites = hermiteCount(degree);
  const values = Array.from({ length: LANES }, (_, lane) => (lanes[lane] ?? lanes[0]).primitive.hermite);
  const [a, b, c, d] = values;
  const address = space.begin(40 * components * hermites);
  for (let component = 0; component < components; component++) {
    const start = component * hermites;
    // Going down, so that Λ_000, which is always written, ends the list.
    for (let h = hermites - 1; h >= 0; h--) {
      if (h > 0 && a[start + h] === 0 && b[start + h] === 0 && c[start + h] === 0 && d[start + h] === 0) continue;
      for (let lane = 0; lane < LANES; lane++) space.float(values[lane][start + h]);
      space.int(h * LANE_BYTES);
      space.int(0);
    }
  }
  return address;
}

function writeOutputs(space: RecordSpace, lanes: readonly Lane[]): [address: number, count: number] {
  const count = lanes.reduce((sum, { primitive }) => sum + primitive.weights.length, 0);
  const address = space.begin(16 * count);
  for (const [lane, { primitive, pair, firstRow }] of lanes.entries()) {
    for (let index = 0; index < primitive.weights.length; index++) {
      space.float(primitive.weights[index]);
      space.int(lane);
      space.int(firstRow + index * pair.components);
    }
  }
  return [address, count];
}

/** Lanes past the last primitive repeat the first, and have no output. */
function writeChunk(space: RecordSpace, lanes: readonly Lane[]): number {
  const terms = writeTerms(space, lanes);
  const [outputs, outputCount] = writeOutputs(space, lanes);
  const padded = Array.from({ length: LANES }, (_, lane) => lanes[lane] ?? lanes[0]);
  const address = space.begin(168);
  for (const { primitive } of padded) space.float(primitive.exponent);
  for (let axis = 0; axis < 3; axis++) for (const { primitive } of padded) space.float(primitive.center[axis]);
  space.float(lanes[0].primitive.bound);
  for (const { pair } of padded) space.int(pair.second.index);
  for (const field of [terms, outputs, outputCount]) space.int(field);
  return address;
}

type Destination = (i: number, j: number) => number;

function writeSlab(space: RecordSpace, pairs: readonly ShellPair[], destination: Destination): Slab {
  const rows: [number, number, number][] = [];
  const lanes: Lane[] = [];
  for (const pair of pairs) {
    for (const primitive of pair.primitives) lanes.push({ primitive, pair, firstRow: rows.length });
    forEachProduct(pair, (i, j) => rows.push([i, j, destination(i, j)]));
  }
  lanes.sort((a, b) => b.primitive.bound - a.primitive.bound);
  const chunks: number[] = [];
  for (let first = 0; first < lanes.length; first += LANES)
    chunks.push(writeChunk(space, lanes.slice(first, first + LANES)));

  const { first, degree, components } = pairs[0];
  const fields = [
    space.ints(chunks),
    chunks.length,
    degree,
    components,
    first.index,
    space.ints(rows.flat()),
    rows.length,
  ];
  return {
    address: space.ints(fields),
    firstShell: first.index,
    degree,
    rows,
    // A chunk takes about as long for a Hermite term of the ket's product as for a pair of components of the bra's.
    cost: (chunks.length * (hermiteCount(degree) + components + 1)) / rows.length,
  };
}

/** The pairs share their first shell, and come in order of degree. */
export function writeSlabs(space: RecordSpace, pairs: readonly ShellPair[], destination: Destination): Slab[] {
  const groups: { pairs: ShellPair[]; rows: number; lanes: number }[] = [];
  for (const pair of pairs) {
    let group = groups.at(-1);
    const full = group && group.rows >= ENOUGH_ROWS && (group.lanes % LANES === 0 || group.lanes > 4 * LANES);
    if (!group || full || group.pairs[0].degree !== pair.degree)
      groups.push((group = { pairs: [], rows: 0, lanes: 0 }));
    group.pairs.push(pair);
    group.rows += pair.first.size * pair.second.size;
    group.lanes += pair.primitives.length;
  }
  return groups.map((group) => writeSlab(space, group.pairs, destination));
}
