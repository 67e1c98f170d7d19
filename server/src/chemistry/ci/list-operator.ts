// H and S² within any list of determinants, as sparse matrices from the Slater-Condon rules.
import { at, type Matrix, matrixOf, range, zeros } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { kernelModule, type Pointer } from "../../numerics/runtime/kernels";
import { threadCount } from "../../numerics/runtime/thread-pool";
import { type Hamiltonian, pairCount, repulsionIntegral } from "../hamiltonian";
import { record } from "./ci-kernels";
import type { Determinant } from "./determinant-space";

export const listKernels = kernelModule<{
  buildRows: [tasks: number, list: Pointer, matrix: Pointer, spin: boolean, scratch: Pointer];
  multiplyRows: [tasks: number, matrix: Pointer, shift: number, factor: number, source: Pointer, target: Pointer];
  tableBytes: [slots: number];
  searchClass: [search: Pointer, energy: number, cut: number];
}>("determinants");

/** A list as the kernels see it (kernels/determinants/slater-condon.ts). */
export interface PackedList {
  readonly record: Int32Array;
  /** For each determinant in the kernels' order, its index in the list. */
  readonly places: Int32Array;
}

function compare(a: bigint, b: bigint): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function integralsRecord(arena: Arena, hamiltonian: Hamiltonian): Int32Array {
  const { orbitals, oneBody, twoBody } = hamiltonian;
  const coulomb = matrixOf(orbitals, orbitals, (p, q) => repulsionIntegral(hamiltonian, p, p, q, q));
  const sameSpin = matrixOf(
    orbitals,
    orbitals,
    (p, q) => at(coulomb, p, q) - repulsionIntegral(hamiltonian, p, q, q, p),
  );
  const tables = [oneBody, twoBody, coulomb, sameSpin].map(({ data }) => arena.share(data));
  return record(arena, [orbitals, pairCount(orbitals), ...tables]);
}

export function packList(arena: Arena, hamiltonian: Hamiltonian, list: readonly Determinant[]): PackedList {
  const order = range(0, list.length).sort(
    (i, j) => compare(list[i].alpha, list[j].alpha) || compare(list[i].beta, list[j].beta),
  );
  const storage = arena.float64(4 * list.length);
  const words = new BigUint64Array(storage.buffer, storage.byteOffset, storage.length);
  const groupStarts: number[] = [];
  for (const [k, index] of order.entries()) {
    const { alpha, beta } = list[index];
    const before = k > 0 ? list[order[k - 1]] : undefined;
    if (before?.alpha !== alpha) groupStarts.push(k);
    else if (before.beta === beta) throw new Error("A determinant stands twice in a list.");
    words.set([alpha, alpha >> 64n, beta, beta >> 64n], 4 * k);
  }
  const places = arena.copyInt32(order);
  const groups = [groupStarts.length, arena.copyInt32([...groupStarts, list.length])];
  return { places, record: record(arena, [integralsRecord(arena, hamiltonian), words, places, ...groups]) };
}

/** H without its core energy, or S². It lives as long as its arena. */
export class ListMatrix {
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly record: Int32Array;
  private readonly tasks: number;

  constructor(arena: Arena, list: PackedList, operator: "hamiltonian" | "spin") {
    const rows = list.places.length;
    this.tasks = Math.min(64, Math.ceil(rows / 500));
    this.starts = arena.int32(rows + 1);
    const scratch = arena.int32(threadCount() * rows);
    const build = (matrix: Int32Array): void =>
      listKernels.parallel("buildRows", this.tasks, this.tasks, list.record, matrix, operator === "spin", scratch);

    build(record(arena, [rows, this.starts, 0, 0]));
    const entries = this.starts.reduce((sum, length) => sum + length, 0);
    this.values = arena.float64(entries);
    this.columns = arena.int32(entries);
    for (let row = 0; row < rows; row++) this.starts[row + 1] += this.starts[row];
    this.record = record(arena, [rows, this.starts, this.columns, this.values]);
    build(this.record);
  }

  /** target = factor · (matrix − shift) source, on vectors from an Arena. */
  apply(source: Float64Array, target: Float64Array, shift = 0, factor = 1): void {
    listKernels.parallel("multiplyRows", this.tasks, this.tasks, this.record, shift, factor, source, target);
  }

  diagonal(): Float64Array {
    return Float64Array.from(this.starts.subarray(0, -1), (start) => this.values[start]);
  }

  dense(): Matrix {
    const matrix = zeros(this.starts.length - 1);
    for (let row = 0; row < matrix.rows; row++) {
      for (let entry = this.starts[row]; entry < this.starts[row + 1]; entry++) {
        matrix.data[row * matrix.rows + this.columns[entry]] = this.values[entry];
      }
    }
    return matrix;
  }
}
