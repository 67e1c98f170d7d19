// Hands slabs and ket groups to kernels/integrals, with scratch space for each thread.
import type { Matrix } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { kernelModule, type Pointer } from "../../numerics/runtime/kernels";
import { threadCount } from "../../numerics/runtime/thread-pool";
import type { Slab } from "./bras";
import { hermiteCount } from "./hermite";
import type { KetGroup } from "./kets";
import { integralTables, LANE_BYTES } from "./tables";

type Orbitals = [coefficients: Pointer, count: number];
type Space = [space: Pointer, bytesPerThread: number];

export const integralKernels = kernelModule<{
  fixedScratchBytes: [];
  storeSlab: [engine: Pointer, threshold: number];
  tabulateSlab: [engine: Pointer, threshold: number, matrix: Pointer, columns: number];
  buildCoulombExchange: [
    ...[parts: number, engine: Pointer, side: number, densities: Pointer, count: number],
    ...[shellDensities: Pointer, threshold: number, results: Pointer],
  ];
  transformKets: [
    engine: Pointer,
    homes: Pointer,
    threshold: number,
    size: number,
    ...Orbitals,
    ...Orbitals,
    half: Pointer,
    ...Space,
  ];
  transformPairs: [
    ...[tile: number, size: number, packed: Pointer, columns: number, ...Orbitals, ...Orbitals],
    ...[result: Pointer, leftStep: number, rightStep: number, ...Space],
  ];
  sumRows: [parts: number, matrix: Pointer, rows: number, columns: number, weights: Pointer, sums: Pointer];
  dotRows: [parts: number, matrix: Pointer, rows: number, columns: number, vector: Pointer, dots: Pointer];
  halfTransformFitted: [
    ...[size: number, fitted: Pointer, columns: number, first: number, width: number],
    ...[...Orbitals, half: Pointer, ...Space],
  ];
  addFittedExchange: [
    band: number,
    size: number,
    half: Pointer,
    depth: number,
    positive: number,
    sum: Pointer,
    ...Space,
  ];
}>("integrals");

/** Primitive quartets whose bound is below this are left out. */
export const INTEGRAL_THRESHOLD = 1e-14;

/** Sums over slabs go in this many parts, whatever the number of threads. */
export const PARTS = 16;

export interface IntegralSides {
  readonly slabs: readonly Slab[];
  readonly groups: readonly KetGroup[];
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export function mostRows(slabs: readonly Slab[]): number {
  return largest(slabs.map((slab) => slab.rows.length));
}

/** The kernels' `Engine`. `stored` has the address of each slab's blocks, or 0. */
export function writeEngine(
  arena: Arena,
  { slabs, groups }: IntegralSides,
  stored: readonly number[] = [],
): Int32Array {
  const braDegree = largest(slabs.map((slab) => slab.degree));
  const ketDegree = largest(groups.map((group) => group.mostPrimitives.length - 1));
  // The last primitive is read a little past its end, for the spare Hermite terms.
  const hermiteIntegrals = largest(
    groups.flatMap((group) => group.mostPrimitives.map((count, degree) => count * hermiteCount(braDegree + degree))),
  );
  const spare = hermiteCount(braDegree + ketDegree + 1);
  const blockBytes = 64 * Math.ceil((mostRows(slabs) * largest(groups.map((group) => group.width))) / 8);
  const workBytes = integralKernels.call("fixedScratchBytes") + (hermiteIntegrals + spare) * LANE_BYTES;
  const scratchBytes = blockBytes + 64 * Math.ceil(workBytes / 64);
  const addresses = (list: readonly number[]): number => arena.copyInt32(list).byteOffset;
  return arena.copyInt32([
    integralTables(Math.max(braDegree, ketDegree)).byteOffset,
    ...[addresses(slabs.map((slab) => slab.address)), slabs.length],
    ...[addresses(groups.map((group) => group.address)), groups.length],
    addresses(slabs.map((_, index) => stored[index] ?? 0)),
    ...[arena.reserve(threadCount() * scratchBytes), scratchBytes, blockBytes],
  ]);
}

/** Fills a matrix in an arena with all slabs against all groups, each row of a slab at its destination. */
export function tabulate({ columns, data }: Matrix, sides: IntegralSides, threshold = INTEGRAL_THRESHOLD): void {
  using arena = new Arena();
  integralKernels.parallel("tabulateSlab", sides.slabs.length, writeEngine(arena, sides), threshold, data, columns);
}
