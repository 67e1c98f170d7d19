// Products of a few ladder operators, as Pauli strings.
import { range } from "../../numerics/matrix";
import { bit, bitCount, hasBit } from "../pauli/bits";
import type { PauliTerm } from "../pauli/pauli-string";
import { mergeInPlace, sumOf, termsOf } from "../pauli/pauli-sum";
import { conserves, encodeString, type Encoding } from "./encoding";
import { type ElectronCounts, stringBefore } from "./spin-orbitals";
import { NEGLIGIBLE } from "./symmetries";

export interface Ladder {
  readonly spinOrbital: number;
  readonly creates: boolean;
}

/** factor · the ladder operators, of which the first acts first. */
export interface LadderProduct {
  readonly ladders: readonly Ladder[];
  readonly factor: number;
  /** Leaves out the Jordan-Wigner strings, as a qubit excitation does. */
  readonly withoutStrings?: boolean;
}

/** Terms with an even number of Y are the Hermitian part; the others, times −i, are the rest. */
function expand(encoding: Encoding, { ladders, factor, withoutStrings }: LadderProduct): PauliTerm[] {
  let x = 0n;
  let terms = [{ z: 0n, coefficient: factor }];
  for (const { spinOrbital, creates } of ladders) {
    // a† = X Z_< (1 + Z) / 2 and a = X Z_< (1 − Z) / 2. Each Z then moves right, past the flips so far.
    const string = withoutStrings ? 0n : stringBefore(spinOrbital, encoding.orbitals, encoding.order);
    const half = bitCount(string & x) % 2 === 0 ? 0.5 : -0.5;
    const ownSign = creates === hasBit(x, spinOrbital) ? -1 : 1;
    terms = terms.flatMap(({ z, coefficient }) => [
      { z: z ^ string, coefficient: half * coefficient },
      { z: z ^ string ^ bit(spinOrbital), coefficient: half * ownSign * coefficient },
    ]);
    x ^= bit(spinOrbital);
  }
  if (!conserves(encoding.tapered, x)) return [];
  return terms.map(({ z, coefficient }) => {
    const image = encodeString(encoding, x, z);
    return { pauli: image.pauli, coefficient: image.coefficient * coefficient };
  });
}

function partOf(encoding: Encoding, products: readonly LadderProduct[], yParity: number): PauliTerm[] {
  const terms = products
    .flatMap((product) => expand(encoding, product))
    .filter(({ pauli }) => bitCount(pauli.x & pauli.z) % 2 === yParity);
  return termsOf(mergeInPlace(sumOf(encoding.qubits, terms), NEGLIGIBLE));
}

/** (A + A†) / 2 for the sum A of the products, within the tapered sector. */
export function hermitianPart(encoding: Encoding, products: readonly LadderProduct[]): PauliTerm[] {
  return partOf(encoding, products, 0);
}

/** The terms of i (A − A†) / 2. */
export function antihermitianPart(encoding: Encoding, products: readonly LadderProduct[]): PauliTerm[] {
  return partOf(encoding, products, 1);
}

/** a†_to a_from. */
function hop(from: number, to: number): Ladder[] {
  return [
    { spinOrbital: from, creates: false },
    { spinOrbital: to, creates: true },
  ];
}

/** The product of the spin orbitals' occupations. */
export function occupationProduct(spinOrbitals: readonly number[], factor = 1): LadderProduct {
  return { ladders: spinOrbitals.flatMap((s) => hop(s, s)), factor };
}

export function numberOperator(encoding: Encoding): PauliTerm[] {
  const occupations = range(0, 2 * encoding.orbitals).map((s) => occupationProduct([s]));
  return hermitianPart(encoding, occupations);
}

/** S² = S₋S₊ + S_z + S_z². */
export function spinSquaredOperator(encoding: Encoding): PauliTerm[] {
  const n = encoding.orbitals;
  const [orbitals, modes] = [range(0, n), range(0, 2 * n)];
  const spin = (s: number): number => (s < n ? 0.5 : -0.5);
  return hermitianPart(encoding, [
    ...orbitals.flatMap((p) => orbitals.map((q) => ({ ladders: [...hop(n + p, p), ...hop(q, n + q)], factor: 1 }))),
    ...modes.map((s) => occupationProduct([s], spin(s))),
    ...modes.flatMap((s) => modes.map((t) => occupationProduct([s, t], spin(s) * spin(t)))),
  ]);
}

/** (N_α − alpha)² + (N_β − beta)². */
export function countDeviationOperator(encoding: Encoding, { orbitals, alpha, beta }: ElectronCounts): PauliTerm[] {
  const squared = (modes: number[], count: number): LadderProduct[] => [
    occupationProduct([], count ** 2),
    ...modes.map((s) => occupationProduct([s], -2 * count)),
    ...modes.flatMap((s) => modes.map((t) => occupationProduct([s, t]))),
  ];
  return hermitianPart(encoding, [
    ...squared(range(0, orbitals), alpha),
    ...squared(range(orbitals, 2 * orbitals), beta),
  ]);
}
