// Dense tensors, contracted by index names as in the equations: contract("ie,abej->ijab", t, v).
// `permute`, `contract` and `sum` give new arrays. In a hot loop, `sumIn` adds `permuted` and `product` terms in place.
import { denseKernels } from "./dense-kernels";
import { type Matrix, range } from "./matrix";
import { multiplyInto } from "./multiply";
import { Arena } from "./runtime/arena";

/** The last index runs fastest. Up to four indices. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly data: Float64Array;
}

/** A tensor that is computed only as it is added to a sum. */
export interface Expression {
  readonly shape: readonly number[];
  /** The target is from an Arena. */
  readonly addTo: (target: Float64Array, factor: number) => void;
}

/** A tensor, or a factor and a tensor. */
export type Term<T> = T | readonly [factor: number, tensor: T];

/** Elements in one task of a permutation. */
const TASK_LENGTH = 16384;

const sizeOf = (shape: readonly number[]): number => shape.reduce((all, size) => all * size, 1);

export function tensorOf({ rows, columns, data }: Matrix, shape = [rows, columns]): Tensor {
  return { shape, data };
}

export function scaledTerm<T extends object>(term: Term<T>): readonly [number, T] {
  return Array.isArray(term) ? (term as [number, T]) : [1, term as T];
}

function reordered(tensor: Tensor, places: readonly number[]): Expression {
  const shape = places.map((place) => tensor.shape[place]);
  const padding = range(places.length, 4);
  const [n0, n1, n2, n3] = [...padding.map(() => 1), ...shape];
  const [s0, s1, s2, s3] = [...padding, ...places.map((place) => sizeOf(tensor.shape.slice(place + 1)))];
  const parts = Math.min(n0 * n1, Math.ceil(tensor.data.length / TASK_LENGTH));
  return {
    shape,
    addTo(target, factor) {
      using arena = new Arena();
      const source = [arena.share(tensor.data), s0, s1, s2, s3] as const;
      denseKernels.parallel("addPermuted", parts, parts, n0, n1, n2, n3, ...source, factor, target);
    },
  };
}

/** "ijab->jiba" */
export function permuted(pattern: string, tensor: Tensor): Expression {
  const [from, to] = pattern.split("->");
  const places = [...to].map((index) => from.indexOf(index));
  return reordered(tensor, places);
}

/** The tensor as a matrix with the summed indices at one end, moved there only if they are at neither. */
function flattened(arena: Arena, tensor: Tensor, indices: string, free: string, summed: string): [Matrix, boolean] {
  const summedFirst = indices === summed + free;
  const inPlace = summedFirst || indices === free + summed;
  const { shape, data } = inPlace ? tensor : sumIn(arena, permuted(`${indices}->${free}${summed}`, tensor));
  const split = summedFirst ? summed.length : free.length;
  return [{ rows: sizeOf(shape.slice(0, split)), columns: sizeOf(shape.slice(split)), data }, summedFirst];
}

/** Sums over the indices that both tensors have, as one matrix product. */
export function product(pattern: string, left: Tensor, right: Tensor): Expression {
  const [leftIndices, rightIndices, resultIndices] = pattern.split(/,|->/);
  const picked = (indices: string, free: boolean): string =>
    [...indices].filter((index) => resultIndices.includes(index) === free).join("");
  const [leftFree, rightFree] = [picked(leftIndices, true), picked(rightIndices, true)];
  // The larger tensor sets the order of the summed indices, so that it is the less likely to be moved.
  const summed = picked(left.data.length >= right.data.length ? leftIndices : rightIndices, false);
  const sizes = [...left.shape, ...right.shape];
  const shapeOf = (indices: string): number[] =>
    [...indices].map((index) => sizes[(leftIndices + rightIndices).indexOf(index)]);
  return {
    shape: shapeOf(resultIndices),
    addTo(target, factor) {
      using arena = new Arena();
      const [a, transposeLeft] = flattened(arena, left, leftIndices, leftFree, summed);
      const [b, summedFirst] = flattened(arena, right, rightIndices, rightFree, summed);
      const free = leftFree + rightFree;
      const data = free === resultIndices ? target : arena.float64(target.length);
      const result = { rows: sizeOf(shapeOf(leftFree)), columns: sizeOf(shapeOf(rightFree)), data };
      multiplyInto(result, a, b, { transposeLeft, transposeRight: !summedFirst, factor });
      if (data !== target) permuted(`${free}->${resultIndices}`, { shape: shapeOf(free), data }).addTo(target, 1);
    },
  };
}

/** The sum lies in the arena. */
export function sumIn(arena: Arena, ...terms: readonly Term<Tensor | Expression>[]): Tensor {
  const scaled = terms.map(scaledTerm);
  const { shape } = scaled[0][1];
  const data = arena.float64(sizeOf(shape));
  for (const [factor, term] of scaled) {
    if (String(term.shape) !== String(shape))
      throw new Error(`Cannot add ${term.shape.join("×")} to ${shape.join("×")}.`);
    ("addTo" in term ? term : reordered(term, range(0, shape.length))).addTo(data, factor);
  }
  return { shape, data };
}

export function sum(...terms: readonly Term<Tensor | Expression>[]): Tensor {
  using arena = new Arena();
  const { shape, data } = sumIn(arena, ...terms);
  return { shape, data: data.slice() };
}

export function permute(pattern: string, tensor: Tensor): Tensor {
  return sum(permuted(pattern, tensor));
}

export function contract(pattern: string, left: Tensor, right: Tensor): Tensor {
  return sum(product(pattern, left, right));
}
