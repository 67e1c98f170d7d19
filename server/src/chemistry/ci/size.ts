// What a CASCI calculation will cost, known before it starts.
import type { SpinCounts } from "../geometry/molecule";
import { determinantCount, type Filling } from "./determinant-space";

export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let count = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) count = (count * (n - i + 1)) / i;
  return Math.round(count);
}

/** The strings within two replacements of a string, itself included. */
export function sameSpinPartners(orbitals: number, electrons: number): number {
  const holes = orbitals - electrons;
  return 1 + electrons * holes + binomial(electrons, 2) * binomial(holes, 2);
}

export interface CiShape extends SpinCounts {
  readonly orbitals: number;
}

/** In all irreps together. */
export function totalDeterminants({ orbitals, alpha, beta }: CiShape): number {
  return binomial(orbitals, alpha) * binomial(orbitals, beta);
}

/** The states whose spin equals the projection: those of this projection less those of the next. */
export function totalStates(shape: CiShape): number {
  return totalDeterminants(shape) - totalDeterminants({ ...shape, alpha: shape.alpha + 1, beta: shape.beta - 1 });
}

/** Past this many strings of one spin, listing them takes longer than anyone would wait for the whole CASCI. */
const MAX_STRINGS = 500_000;

/** What the kernels can address, less room for integrals and scratch space. */
const ADDRESSABLE_BYTES = 3.8e9;

export function smallestSubspace(states: number): number {
  return 3 * states + 3;
}

/** The memory of a CASCI whose largest irrep has `determinants`, with Davidson's subspace at its smallest. */
export function casciBytes(shape: CiShape, determinants: number, states: number): number {
  const { orbitals, alpha, beta } = shape;
  const tables = [...new Set([alpha, beta])].map((electrons) => {
    const links = electrons * (orbitals - electrons + 1);
    return binomial(orbitals, electrons) * (16 * sameSpinPartners(orbitals, electrons) + 40 * links + 400);
  });
  const vectors = 2 * smallestSubspace(states) + 3 + 2 * states;
  return tables.reduce((sum, bytes) => sum + bytes, 8 * determinants * vectors);
}

export function casciFits(shape: CiShape, determinants: number, states: number, memoryBytes: number): boolean {
  const strings = Math.max(binomial(shape.orbitals, shape.alpha), binomial(shape.orbitals, shape.beta));
  return strings <= MAX_STRINGS && casciBytes(shape, determinants, states) <= Math.min(memoryBytes, ADDRESSABLE_BYTES);
}

/** The determinants of the largest irrep. */
export function largestSector(filling: Filling): number {
  return Math.max(...filling.symmetry.names.map((_, irrep) => determinantCount(filling, irrep)));
}
