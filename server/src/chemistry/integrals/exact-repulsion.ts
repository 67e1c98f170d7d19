// Two-electron integrals without approximation: stored as far as memory goes, and computed again beyond.
import { addScaled, type Matrix, range, selectColumns, transpose, zeros } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { formatBytes } from "../../support/quantities";
import { pairCount } from "../hamiltonian";
import type { Slab } from "./bras";
import { INTEGRAL_THRESHOLD, integralKernels, type IntegralSides, mostRows, PARTS, writeEngine } from "./engine";
import { writeKetGroup } from "./kets";
import { RecordSpace } from "./record-space";
import { type CoulombExchange, type Repulsion, threadSpace, transformPairs } from "./repulsion";
import type { ShellPair } from "./shell-pairs";
import type { WorkingBasis } from "./working-basis";

/** The most that the partial sums of one Fock build, or the half-transformed integrals of one pass, may take. */
const WORK_BYTES = 4e8;

/** In a row of integrals, function k has the columns l = 0 … k, and one more if that makes their count even. */
const columnStart = (k: number): number => ((k + 1) * (k + 1)) >> 1;

/** Rows padded with zeros to `side` elements. */
function writePadded(target: Float64Array, { rows, columns, data }: Matrix, side: number): Float64Array {
  for (let i = 0; i < rows; i++) target.set(data.subarray(i * columns, (i + 1) * columns), i * side);
  return target;
}

export class ExactRepulsion implements Repulsion {
  readonly description: string;
  readonly screensByDensity: boolean;
  private readonly sides: IntegralSides;
  private readonly stored: number[];
  private readonly side: number;

  /** `pairs` has, for each shell, its pairs with the shells up to itself. */
  constructor(
    arena: Arena,
    private readonly basis: WorkingBasis,
    pairs: readonly (readonly ShellPair[])[],
    slabs: readonly Slab[],
    storageBytes: number,
  ) {
    const space = new RecordSpace(arena);
    const groups = basis.shells.map(({ index, firstFunction, size }) => {
      const start = columnStart(firstFunction);
      return writeKetGroup(space, pairs[index], {
        start,
        width: columnStart(firstFunction + size) - start,
        column: (k, l) => (l > k ? -1 : columnStart(k) - start + l),
        factor: (k, l) => (k === l ? 0.5 : 1),
      });
    });
    const bytesOf = ({ rows, firstShell }: Slab): number =>
      8 * rows.length * (groups[firstShell].start + groups[firstShell].width);
    this.sides = { slabs: slabs.toSorted((a, b) => bytesOf(b) * b.cost - bytesOf(a) * a.cost), groups };
    this.side = basis.size + (basis.size % 2);

    // What costs most to compute again is stored first.
    const offsets = new Map<Slab, number>();
    let used = 0;
    for (const slab of slabs.toSorted((a, b) => b.cost - a.cost)) {
      if (used + bytesOf(slab) > storageBytes) continue;
      offsets.set(slab, used);
      used += bytesOf(slab);
    }
    const storage = arena.reserve(used);
    this.stored = this.sides.slabs.map((slab) => (offsets.has(slab) ? storage + offsets.get(slab)! : 0));
    this.screensByDensity = offsets.size < slabs.length;
    const whole = formatBytes(slabs.reduce((sum, slab) => sum + bytesOf(slab), 0));
    this.description = this.screensByDensity
      ? `direct, with ${formatBytes(used)} of ${whole} in memory`
      : `in memory, ${whole}`;

    using scratch = new Arena();
    integralKernels.parallel(
      "storeSlab",
      slabs.length,
      writeEngine(scratch, this.sides, this.stored),
      INTEGRAL_THRESHOLD,
    );
  }

  coulombExchange(densities: readonly Matrix[], threshold = 10 * INTEGRAL_THRESHOLD): CoulombExchange[] {
    const area = this.side ** 2;
    const batch = Math.max(1, Math.floor(WORK_BYTES / (16 * PARTS * area)));
    if (densities.length > batch) {
      return [densities.slice(0, batch), densities.slice(batch)].flatMap((part) =>
        this.coulombExchange(part, threshold),
      );
    }
    using arena = new Arena();
    const count = densities.length;
    const padded = arena.float64(count * area);
    for (const [d, density] of densities.entries()) writePadded(padded.subarray(d * area), density, this.side);
    const partLength = 2 * count * area;
    const results = arena.float64(PARTS * partLength);
    const engine = writeEngine(arena, this.sides, this.stored);
    const largest = this.screensByDensity ? arena.copyFloat64(this.largestByShells(densities)) : 0;
    integralKernels.parallel(
      "buildCoulombExchange",
      PARTS,
      PARTS,
      engine,
      this.side,
      padded,
      count,
      largest,
      threshold,
      results,
    );

    const sums = results.subarray(0, partLength);
    for (let part = 1; part < PARTS; part++) addScaled(sums, 1, results.subarray(part * partLength));
    return densities.map((_, d) => ({
      coulomb: this.symmetrized(sums.subarray(2 * d * area), 2),
      exchange: this.symmetrized(sums.subarray((2 * d + 1) * area), 1),
    }));
  }

  transform(first: Matrix, second: Matrix, third: Matrix, fourth: Matrix): Matrix {
    // The ket is transformed first and sets the cost, so it should be the smaller pair, with its smaller set leading.
    if (first.columns * second.columns < third.columns * fourth.columns) {
      return transpose(this.transform(third, fourth, first, second));
    }
    const [rows, columns] = [first.columns * second.columns, third.columns * fourth.columns];
    const swap = fourth.columns < third.columns;
    const [few, many] = swap ? [fourth, third] : [third, fourth];
    const batch = Math.max(1, Math.floor(WORK_BYTES / (8 * (pairCount(this.basis.size) + rows) * many.columns)));
    const transformed = (arena: Arena, part: Matrix): Float64Array =>
      transformPairs(arena, this.transformKets(arena, part, many), first, second).data;
    if (!swap && columns > 0 && batch >= few.columns) {
      using arena = new Arena();
      return { rows, columns, data: transformed(arena, few).slice() };
    }

    const result = zeros(rows, columns);
    const [fewStep, manyStep] = swap ? [1, fourth.columns] : [fourth.columns, 1];
    for (let start = 0; start < few.columns && columns > 0; start += batch) {
      using arena = new Arena();
      const end = Math.min(start + batch, few.columns);
      const data = transformed(arena, selectColumns(few, range(start, end)));
      for (let row = 0, source = 0; row < rows; row++) {
        for (let r = start; r < end; r++) {
          const target = row * columns + r * fewStep;
          for (let s = 0; s < many.columns; s++) result.data[target + s * manyStep] = data[source++];
        }
      }
    }
    return result;
  }

  /** (ij|rs), with a row for each i ≥ j. */
  private transformKets(arena: Arena, left: Matrix, right: Matrix): Matrix {
    const rows = pairCount(this.basis.size);
    const columns = left.columns * right.columns;
    const data = arena.float64(rows * columns);
    using scratch = new Arena();
    const width = 8 * Math.ceil(left.columns / 8);
    const padded = writePadded(scratch.float64(left.rows * width), left, width);
    const { slabs } = this.sides;
    const homes = scratch.int32(2 * rows).fill(-1);
    for (const [index, slab] of slabs.entries()) {
      for (const [row, [, , pair]] of slab.rows.entries()) if (pair >= 0) homes.set([index, row], 2 * pair);
    }
    integralKernels.parallel(
      "transformKets",
      slabs.length,
      ...([
        writeEngine(scratch, this.sides, this.stored),
        this.screensByDensity ? 0 : homes,
        INTEGRAL_THRESHOLD,
      ] as const),
      ...([left.rows, padded, left.columns, scratch.share(right.data), right.columns, data] as const),
      ...threadSpace(scratch, mostRows(slabs) * padded.length),
    );
    return { rows, columns, data };
  }

  /** factor · (A + Aᵀ), without the padding. */
  private symmetrized(padded: Float64Array, factor: number): Matrix {
    const { size } = this.basis;
    const result = zeros(size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        result.data[i * size + j] = factor * (padded[i * this.side + j] + padded[j * this.side + i]);
    }
    return result;
  }

  private largestByShells(densities: readonly Matrix[]): Float64Array {
    const { shells, size } = this.basis;
    const shellOf = shells.flatMap((shell) => new Array<number>(shell.size).fill(shell.index));
    const largest = new Float64Array(shells.length ** 2);
    for (const { data } of densities) {
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) {
          const place = shellOf[i] * shells.length + shellOf[j];
          largest[place] = Math.max(largest[place], Math.abs(data[i * size + j]));
        }
      }
    }
    return largest;
  }
}
