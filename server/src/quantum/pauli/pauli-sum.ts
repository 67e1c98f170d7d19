import type { PauliString, PauliTerm } from "./pauli-string";

/** Σ coefficient · string, packed. Word w of term t's masks is at t · words + w, and holds qubits 32 w to 32 w + 31. */
export interface PauliSum {
  readonly qubits: number;
  readonly words: number;
  readonly x: Int32Array;
  readonly z: Int32Array;
  readonly coefficients: Float64Array;
}

export function wordsFor(qubits: number): number {
  return Math.max(1, Math.ceil(qubits / 32));
}

/** So many identity terms with coefficient 0, to be filled in. */
export function blankSum(qubits: number, terms: number): PauliSum {
  const words = wordsFor(qubits);
  const masks = (): Int32Array => new Int32Array(terms * words);
  return { qubits, words, x: masks(), z: masks(), coefficients: new Float64Array(terms) };
}

export function sumOf(qubits: number, terms: readonly PauliTerm[]): PauliSum {
  const sum = blankSum(qubits, terms.length);
  terms.forEach(({ pauli, coefficient }, term) => {
    sum.coefficients[term] = coefficient;
    for (let word = 0; word < sum.words; word++) {
      sum.x[term * sum.words + word] = Number(BigInt.asIntN(32, pauli.x >> BigInt(32 * word)));
      sum.z[term * sum.words + word] = Number(BigInt.asIntN(32, pauli.z >> BigInt(32 * word)));
    }
  });
  return sum;
}

export function pauliAt({ words, x, z }: PauliSum, term: number): PauliString {
  const unpack = (masks: Int32Array): bigint => {
    let mask = 0n;
    for (let word = words - 1; word >= 0; word--) mask = (mask << 32n) | BigInt(masks[term * words + word] >>> 0);
    return mask;
  };
  return { x: unpack(x), z: unpack(z) };
}

export function termsOf(sum: PauliSum): PauliTerm[] {
  return Array.from(sum.coefficients, (coefficient, term) => ({ pauli: pauliAt(sum, term), coefficient }));
}

export function isIdentity({ words, x, z }: PauliSum, term: number): boolean {
  for (let place = term * words; place < (term + 1) * words; place++) if ((x[place] | z[place]) !== 0) return false;
  return true;
}

/** Σ |coefficient| without the identity. */
export function oneNorm(sum: PauliSum): number {
  let total = 0;
  for (let term = 0; term < sum.coefficients.length; term++) {
    if (!isIdentity(sum, term)) total += Math.abs(sum.coefficients[term]);
  }
  return total;
}

function hashOf({ words, x, z }: PauliSum, term: number): number {
  let hash = 0;
  for (let place = term * words; place < (term + 1) * words; place++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ x[place], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ z[place], 0x85ebca6b);
  }
  return hash ^ (hash >>> 15);
}

function sameString({ words, x, z }: PauliSum, a: number, b: number): boolean {
  for (let word = 0; word < words; word++) {
    if (x[a * words + word] !== x[b * words + word] || z[a * words + word] !== z[b * words + word]) return false;
  }
  return true;
}

/** Adds up equal strings and drops what is then below `cutoff`, but for the identity. It reuses the arrays of `sum`. */
export function mergeInPlace(sum: PauliSum, cutoff: number): PauliSum {
  const { words, x, z, coefficients } = sum;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * coefficients.length + 1))).fill(-1);
  for (let term = 0; term < coefficients.length; term++) {
    let slot = hashOf(sum, term) & (slots.length - 1);
    while (slots[slot] >= 0 && !sameString(sum, slots[slot], term)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = term;
    else {
      coefficients[slots[slot]] += coefficients[term];
      coefficients[term] = NaN;
    }
  }

  let kept = 0;
  for (let term = 0; term < coefficients.length; term++) {
    const size = Math.abs(coefficients[term]);
    if (Number.isNaN(size) || (size < cutoff && !isIdentity(sum, term))) continue;
    x.copyWithin(kept * words, term * words, (term + 1) * words);
    z.copyWithin(kept * words, term * words, (term + 1) * words);
    coefficients[kept++] = coefficients[term];
  }
  const masks = kept * words;
  return { ...sum, x: x.subarray(0, masks), z: z.subarray(0, masks), coefficients: coefficients.subarray(0, kept) };
}
