// How finely phase estimation must resolve and Trotterise the evolution to meet a precision.
import { popCount } from "../../pauli/bits";
import type { PauliTerm } from "../../pauli/pauli-string";
import { oneNorm, type PauliSum, sumOf, termsOf } from "../../pauli/pauli-sum";

export type Variant = "iterative" | "textbook";

export interface PhasePlan {
  readonly variant: Variant;
  readonly constant: number;
  /** Terms that flip the same qubits, which commute and together keep the electron count. */
  readonly fragments: readonly (readonly PauliTerm[])[];
  /** Of the phase. */
  readonly bits: number;
  /** U = exp(−i (H − constant) time). */
  readonly time: number;
  /** Second-order Trotter steps in one U. */
  readonly steps: number;
  /** No eigenvalue moves further through Trotterisation, in hartree. */
  readonly trotterBound: number;
}

/** Keeps the ends of the spectrum away from where the phase wraps round. */
const WINDOW_MARGIN = 1.05;

/** The diagonal fragment comes first: it is the largest, and the bound is least with it outside. */
function fragmentsOf(hamiltonian: PauliSum): PauliTerm[][] {
  const byFlips = new Map<bigint, PauliTerm[]>([[0n, []]]);
  for (const term of termsOf(hamiltonian).slice(1)) {
    const fragment = byFlips.get(term.pauli.x) ?? [];
    fragment.push(term);
    byFlips.set(term.pauli.x, fragment);
  }
  return [...byFlips.values()].filter((fragment) => fragment.length > 0);
}

/**
 * A step of length τ is off by at most W τ³, with W = Σ ‖[R, [R, F]]‖ / 12 + ‖[F, [F, R]]‖ / 24 over each fragment F
 * and the rest R after it (Childs, Su, Tran, Wiebe and Zhu, Phys. Rev. X 11, 011020, 2021). One-norms bound the norms.
 */
function trotterConstant(fragments: readonly (readonly PauliTerm[])[], qubits: number): number {
  const { x, z, coefficients } = sumOf(qubits, fragments.flat());
  const sizes = coefficients.map(Math.abs);
  const normOf = (first: number, end: number): number =>
    sizes.subarray(first, end).reduce((sum, size) => sum + size, 0);
  let constant = 0;
  let first = 0;
  for (const { length } of fragments) {
    const end = first + length;
    let commutator = 0;
    for (let own = first; own < end; own++) {
      for (let later = end; later < sizes.length; later++) {
        if (popCount((x[own] & z[later]) ^ (z[own] & x[later])) & 1) commutator += 2 * sizes[own] * sizes[later];
      }
    }
    constant += 2 * commutator * (normOf(end, sizes.length) / 12 + normOf(first, end) / 24);
    first = end;
  }
  return constant;
}

/** Rounding the phase and Trotterising each get half of the precision. The Hamiltonian has at most 32 qubits. */
export function planPhaseEstimation(
  hamiltonian: PauliSum,
  variant: Variant,
  precision: number,
  steps?: number,
): PhasePlan {
  const fragments = fragmentsOf(hamiltonian);
  const window = 2 * WINDOW_MARGIN * Math.max(oneNorm(hamiltonian), precision);
  const time = (2 * Math.PI) / window;
  const constant = trotterConstant(fragments, hamiltonian.qubits);
  // The control picks the direction of time, so the system moves for half of it.
  const errorOfOneStep = constant * (time / 2) ** 2;
  steps ??= Math.max(1, Math.ceil(Math.sqrt(errorOfOneStep / (precision / 2))));
  return {
    variant,
    constant: hamiltonian.coefficients[0],
    fragments,
    bits: Math.ceil(Math.log2(window / precision)),
    time,
    steps,
    trotterBound: errorOfOneStep / steps ** 2,
  };
}

/** The energy between two neighbouring outcomes. */
export function resolutionOf({ bits, time }: PhasePlan): number {
  return (2 * Math.PI) / time / 2 ** bits;
}

/** The outcome j stands for the eigenvalue exp(2πi j / 2^bits) of U. */
export function energyOfOutcome(plan: PhasePlan, outcome: number): number {
  const signed = outcome < 2 ** (plan.bits - 1) ? outcome : outcome - 2 ** plan.bits;
  return plan.constant - signed * resolutionOf(plan);
}
