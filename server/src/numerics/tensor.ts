// Dense tensors, contracted by index names as in the equations: contract("ie,abej->ijab", t, v).
import { addScaled, type Matrix, range } from "./matrix";
import { multiply } from "./multiply";

/** The last index runs fastest. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly data: Float64Array;
}

const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);

export function tensorOf({ rows, columns, data }: Matrix, shape = [rows, columns]): Tensor {
  return { shape, data };
}

/** "ijab->jiba". Up to four indices. */
export function permute(pattern: string, tensor: Tensor): Tensor {
  const [from, to] = pattern.split("->");
  if (from === to) return tensor;
  const places = [...to].map((index) => from.indexOf(index));
  const shape = places.map((place) => tensor.shape[place]);
  const padding = range(places.length, 4);
  const [n0, n1, n2, n3] = [...padding.map(() => 1), ...shape];
  const [s0, s1, s2, s3] = [...padding, ...places.map((place) => product(tensor.shape.slice(place + 1)))];
  const source = tensor.data;
  const data = new Float64Array(source.length);
  let next = 0;
  for (let i = 0; i < n0; i++) {
    for (let j = 0; j < n1; j++) {
      for (let k = 0; k < n2; k++) {
        const start = i * s0 + j * s1 + k * s2;
        for (let l = 0; l < n3; l++) data[next++] = source[start + l * s3];
      }
    }
  }
  return { shape, data };
}

/** The tensor as a matrix with the summed indices at one end, moved there only if they are at neither. */
function flattened(
  tensor: Tensor,
  indices: string,
  summed: string,
): { matrix: Matrix; free: string; summedFirst: boolean } {
  const free = [...indices].filter((index) => !summed.includes(index)).join("");
  const summedFirst = indices === summed + free;
  const { shape, data } = summedFirst ? tensor : permute(`${indices}->${free}${summed}`, tensor);
  const split = summedFirst ? summed.length : free.length;
  return {
    matrix: { rows: product(shape.slice(0, split)), columns: product(shape.slice(split)), data },
    free,
    summedFirst,
  };
}

/** Sums over the indices that both tensors have, as one matrix product. */
export function contract(pattern: string, left: Tensor, right: Tensor): Tensor {
  const [leftIndices, rightIndices, resultIndices] = pattern.split(/,|->/);
  // The larger tensor sets the order of the summed indices, so that it is the less likely to be moved.
  const leading = left.data.length >= right.data.length ? leftIndices : rightIndices;
  const summed = [...leading].filter((index) => !resultIndices.includes(index)).join("");
  const a = flattened(left, leftIndices, summed);
  const b = flattened(right, rightIndices, summed);
  const { data } = multiply(a.matrix, b.matrix, { transposeLeft: a.summedFirst, transposeRight: !b.summedFirst });
  const sizes = [...left.shape, ...right.shape];
  const shape = [...a.free, ...b.free].map((index) => sizes[(leftIndices + rightIndices).indexOf(index)]);
  return permute(`${a.free}${b.free}->${resultIndices}`, { shape, data });
}

/** A tensor, or a factor and a tensor. */
export type Term<T> = T | readonly [factor: number, tensor: T];

export function scaledTerm<T extends object>(term: Term<T>): readonly [number, T] {
  return Array.isArray(term) ? (term as [number, T]) : [1, term as T];
}

export function sum(...terms: readonly Term<Tensor>[]): Tensor {
  const scaled = terms.map(scaledTerm);
  const { shape, data: first } = scaled[0][1];
  const data = new Float64Array(first.length);
  for (const [factor, tensor] of scaled) addScaled(data, factor, tensor.data);
  return { shape, data };
}
