// The CI kernels, and the records through which they see a determinant space (kernels/ci/records.ts).
import type { Arena } from "../../numerics/runtime/arena";
import { kernelModule, type Pointer } from "../../numerics/runtime/kernels";
import { pairCount } from "../hamiltonian";
import type { DeterminantSpace } from "./determinant-space";
import { replacementsOf } from "./replacements";
import type { StringSet } from "./strings";

type Vectors = [source: Pointer, target: Pointer];

export const ciKernels = kernelModule<{
  buildSameSpin: [tasks: number, operator: Pointer, beta: boolean, oneBody: Pointer];
  applySameSpin: [tasks: number, operator: Pointer, beta: boolean, ...Vectors];
  applyOppositeSpin: [operator: Pointer, bounds: Pointer, ...Vectors];
  fillDiagonal: [tasks: number, operator: Pointer, target: Pointer];
  addTranspose: [tasks: number, space: Pointer, factor: number, vector: Pointer];
  applySpin: [tasks: number, space: Pointer, symmetric: boolean, shift: number, factor: number, ...Vectors];
  sumOneBody: [tasks: number, space: Pointer, bra: Pointer, ket: Pointer, sums: Pointer];
  sumTwoBody: [
    ...[tasks: number, space: Pointer, bra: Pointer, ket: Pointer, slots: Pointer, widths: Pointer],
    ...[sums: Pointer, sumsLength: number, scratch: Pointer, tableLength: number],
  ];
  packingBytes: [];
}>("ci");

/** Determinants below which waking other threads costs more than it saves. */
const PARALLEL_SIZE = 8000;

/** Into how many tasks to split a pass over a vector. Each element has one writer, so the count changes no sum. */
export function taskCount({ size }: DeterminantSpace): number {
  return Math.min(32, Math.ceil(size / PARALLEL_SIZE));
}

/** Numbers and addresses side by side, as the fields of a class in a kernel. */
export function record(arena: Arena, fields: readonly Pointer[]): Int32Array {
  return arena.copyInt32(fields.map((field) => (typeof field === "number" ? field : field.byteOffset)));
}

function stringsRecord(arena: Arena, strings: StringSet): Int32Array {
  const { linkStarts, links, moveStarts, moves } = replacementsOf(strings);
  const tables = [strings.starts, strings.irreps, linkStarts, links, moveStarts, moves];
  return record(arena, [strings.masks.length, strings.electrons, ...tables.map((table) => arena.copyInt32(table))]);
}

export function spaceRecord(arena: Arena, space: DeterminantSpace): Int32Array {
  const alpha = stringsRecord(arena, space.alpha);
  const beta = space.beta === space.alpha ? alpha : stringsRecord(arena, space.beta);
  const irreps = space.alpha.orbitalIrreps;
  const pairIrreps = arena.copyInt32(irreps.flatMap((high, p) => irreps.slice(0, p + 1).map((low) => high ^ low)));
  return record(arena, [
    alpha,
    beta,
    space.irrep,
    arena.copyInt32(space.offsets),
    pairCount(space.orbitals),
    pairIrreps,
  ]);
}
