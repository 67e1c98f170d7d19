// Reduced states of one and of two orbitals, and their von Neumann entropies (natural logarithms).
import { symmetricEigen } from "../../numerics/eigen";
import { type Matrix, range, zeros } from "../../numerics/matrix";
import type { DeterminantSpace } from "./determinant-space";
import type { Expansion } from "./expansion";
import { occupiedOrbitals } from "./strings";

/** A state as sparse rows: one for each alpha string, with a column for each beta string. */
export interface StringRows {
  readonly orbitals: number;
  readonly alpha: readonly bigint[];
  readonly beta: readonly bigint[];
  readonly rows: readonly { readonly columns: ArrayLike<number>; readonly values: ArrayLike<number> }[];
}

export interface Entanglement {
  /** s_i, at most ln 4. */
  readonly entropies: number[];
  /** I_ij = s_i + s_j − s_ij, with a zero diagonal. */
  readonly mutualInformation: Matrix;
  /** γ_ij, summed over spin. */
  readonly density: Matrix;
}

export function rowsOfVector(
  { orbitals, alpha, beta, irrep, offsets }: DeterminantSpace,
  vector: Float64Array,
): StringRows {
  const all = Int32Array.from(beta.masks.keys());
  const rows = Array.from(offsets, (offset, a) => {
    const [first, end] = beta.starts.slice(alpha.irreps[a] ^ irrep);
    return { columns: all.subarray(first, end), values: vector.subarray(offset + first, offset + end) };
  });
  return { orbitals, alpha: alpha.masks, beta: beta.masks, rows };
}

export function rowsOfExpansion(orbitals: number, { determinants, coefficients }: Expansion): StringRows {
  const rows = new Map<bigint, { columns: number[]; values: number[] }>();
  const columns = new Map<bigint, number>();
  for (const [index, { alpha, beta }] of determinants.entries()) {
    if (!rows.has(alpha)) rows.set(alpha, { columns: [], values: [] });
    if (!columns.has(beta)) columns.set(beta, columns.size);
    rows.get(alpha)!.columns.push(columns.get(beta)!);
    rows.get(alpha)!.values.push(coefficients[index]);
  }
  const typed = [...rows.values()].map((row) => ({
    columns: Int32Array.from(row.columns),
    values: Float64Array.from(row.values),
  }));
  return { orbitals, alpha: [...rows.keys()], beta: [...columns.keys()], rows: typed };
}

/** How strings look to the orbitals i < j. */
interface PairView {
  /** n_i + 2 n_j. */
  readonly states: Uint8Array;
  /** The string with the electron on the other of the two, and the sign of that move; the sign is 0 if there is none. */
  readonly partners: Int32Array;
  readonly signs: Int8Array;
}

function pairViewer(masks: readonly bigint[], orbitals: number): (i: number, j: number) => PairView {
  const indexOf = new Map(masks.map((mask, index) => [mask, index]));
  const width = orbitals + 1;
  const filledBelow = new Uint8Array(masks.length * width);
  for (const [index, mask] of masks.entries()) {
    for (const [k, p] of occupiedOrbitals(mask).entries())
      filledBelow.fill(k + 1, index * width + p + 1, (index + 1) * width);
  }
  return (i, j) => {
    const flip = (1n << BigInt(i)) | (1n << BigInt(j));
    const view = {
      states: new Uint8Array(masks.length),
      partners: new Int32Array(masks.length),
      signs: new Int8Array(masks.length),
    };
    for (let index = 0, start = 0; index < masks.length; index++, start += width) {
      const [beforeI, afterI, beforeJ] = [filledBelow[start + i], filledBelow[start + i + 1], filledBelow[start + j]];
      view.states[index] = afterI - beforeI + 2 * (filledBelow[start + j + 1] - beforeJ);
      const partner = view.states[index] === 1 ? indexOf.get(masks[index] ^ flip) : undefined;
      if (partner === undefined) continue;
      [view.partners[index], view.partners[partner]] = [partner, index];
      view.signs[index] = view.signs[partner] = (beforeJ - afterI) & 1 ? -1 : 1;
    }
    return view;
  };
}

/** The 16 × 16 reduced state of two orbitals, indexed by 4 · (alpha state) + (beta state). */
function pairState({ rows }: StringRows, alpha: PairView, beta: PairView): Matrix {
  const state = zeros(16);
  const { data } = state;
  const { states, partners, signs } = beta;
  const spread = new Float64Array(states.length);
  // Adds the products of a row with the row in `spread`: with the same beta string, and with its partner.
  const addProducts = (a: number, other: number, sign: number): void => {
    const { columns, values } = rows[a];
    const corner = 64 * alpha.states[a] + 4 * alpha.states[other];
    const source = rows[other];
    for (let k = 0; k < source.columns.length; k++) spread[source.columns[k]] = source.values[k];
    for (let k = 0; k < columns.length; k++) {
      const b = columns[k];
      const value = sign * values[k];
      data[corner + 17 * states[b]] += value * spread[b];
      data[corner + 15 * states[b] + 3] += value * signs[b] * spread[partners[b]];
    }
    for (let k = 0; k < source.columns.length; k++) spread[source.columns[k]] = 0;
  };
  for (let a = 0; a < rows.length; a++) {
    addProducts(a, a, 1);
    if (alpha.signs[a] !== 0 && alpha.states[a] === 1) addProducts(a, alpha.partners[a], alpha.signs[a]);
  }
  for (let row = 4; row < 8; row++) {
    for (let column = 8; column < 12; column++) data[16 * column + row] = data[16 * row + column];
  }
  return state;
}

function entropy(probabilities: readonly number[]): number {
  return probabilities.reduce(
    (sum, weight) => (weight > 1e-14 && weight < 1 ? sum - weight * Math.log(weight) : sum),
    0,
  );
}

export function entanglement(state: StringRows): Entanglement {
  const { orbitals } = state;
  const viewAlpha = pairViewer(state.alpha, orbitals);
  const viewBeta = state.beta === state.alpha ? undefined : pairViewer(state.beta, orbitals);
  const entropies = new Array<number>(orbitals).fill(0);
  const [mutualInformation, density] = [zeros(orbitals), zeros(orbitals)];
  if (orbitals === 1) density.data[0] = Number(state.alpha[0] + state.beta[0]);
  for (let j = 1; j < orbitals; j++) {
    for (let i = 0; i < j; i++) {
      const alpha = viewAlpha(i, j);
      const pair = pairState(state, alpha, viewBeta?.(i, j) ?? alpha);
      for (const [bit, orbital] of [i, j].entries()) {
        // Empty, beta, alpha, both.
        const weights = [0, 0, 0, 0];
        for (let k = 0; k < 16; k++) weights[2 * ((k >> (2 + bit)) & 1) + ((k >> bit) & 1)] += pair.data[17 * k];
        entropies[orbital] = entropy(weights);
        density.data[orbital * (orbitals + 1)] = weights[1] + weights[2] + 2 * weights[3];
      }
      const hopping = range(0, 4).reduce(
        (sum, k) => sum + pair.data[16 * (4 + k) + 8 + k] + pair.data[16 * (4 * k + 1) + 4 * k + 2],
        0,
      );
      const shared = Math.max(0, entropies[i] + entropies[j] - entropy(symmetricEigen(pair).values));
      for (const place of [i * orbitals + j, j * orbitals + i]) {
        density.data[place] = hopping;
        mutualInformation.data[place] = shared;
      }
    }
  }
  return { entropies, mutualInformation, density };
}
