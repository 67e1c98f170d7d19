// The records that chemistry/integrals writes (tables.ts, bras.ts, kets.ts, engine.ts), field for field.

/** Four bra primitives are worked on at once, as two vectors. */
export const LANE_BYTES = 32;

@unmanaged
export class Tables {
  boys: usize;
  boysTableBytes: i32;
  exponential: usize;
  steps: usize;
  sums: usize;
}

/** One line of the recurrence for R_tuv. The last three are byte offsets. */
@unmanaged
export class Step {
  factor: f64;
  axis: usize;
  onceLowered: usize;
  twiceLowered: usize;
}
export const STEP_BYTES = 24;

/** Four primitive pairs of one slab. */
@unmanaged
export class Chunk {
  exponentLow: v128;
  exponentHigh: v128;
  xLow: v128;
  xHigh: v128;
  yLow: v128;
  yHigh: v128;
  zLow: v128;
  zHigh: v128;
  bound: f64;
  shell0: i32;
  shell1: i32;
  shell2: i32;
  shell3: i32;
  /** For each pair of components, its `BraTerm`s down to the one for Λ_000. */
  terms: usize;
  outputs: usize;
  outputCount: i32;
}

@unmanaged
export class BraTerm {
  low: v128;
  high: v128;
  hermite: usize;
}
export const BRA_TERM_BYTES = 40;

/** Adds one lane, with a weight, to the rows of one pair of contracted functions. */
@unmanaged
export class Output {
  weight: f64;
  lane: i32;
  firstRow: i32;
}

@unmanaged
export class Slab {
  chunks: usize;
  chunkCount: i32;
  degree: i32;
  components: i32;
  shell: i32;
  rows: usize;
  rowCount: i32;
}

@unmanaged
export class Row {
  i: i32;
  j: i32;
  destination: i32;
}

@unmanaged
export class KetPrimitive {
  exponent: f64;
  x: f64;
  y: f64;
  z: f64;
  bound: f64;
}

/** A column's terms run by primitive, and end with one whose primitive is past all. */
@unmanaged
export class KetTerm {
  value: f64;
  primitive: i32;
  sumRow: usize;
}

@unmanaged
export class Column {
  index: i32;
  terms: usize;
}

@unmanaged
export class KetPair {
  primitives: usize;
  primitiveCount: i32;
  degree: i32;
  columns: usize;
  columnCount: i32;
  shell: i32;
}

@unmanaged
export class KetGroup {
  pairs: usize;
  pairCount: i32;
  shell: i32;
  firstFunction: i32;
  size: i32;
  width: i32;
  start: i32;
}

/** All slabs against all groups. The integrals of one slab and one group are a block, with a row for each of the slab's. */
@unmanaged
export class Engine {
  tables: usize;
  slabs: usize;
  slabCount: i32;
  groups: usize;
  groupCount: i32;
  /** For each slab, where its blocks lie one after another, or 0. */
  stored: usize;
  /** Each thread's scratch space starts with room for one block. */
  scratch: usize;
  scratchBytes: i32;
  blockBytes: i32;
}

/** Record `index` of an array of records. */
export function recordAt<T>(array: usize, index: i32): T {
  return changetype<T>(array + <usize>index * offsetof<T>());
}

/** The record that entry `index` of an array of addresses points to. */
export function recordVia<T>(addresses: usize, index: i32): T {
  return changetype<T>(load<usize>(addresses + ((<usize>index) << 2)));
}
