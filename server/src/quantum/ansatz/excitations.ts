import { range } from "../../numerics/matrix";
import type { Ladder } from "../mappings/operators";
import { type ElectronCounts, type SpinOrder, stringBefore } from "../mappings/spin-orbitals";
import { symmetryLabels } from "../mappings/symmetries";
import { bit, maskOf, paritySign } from "../pauli/bits";
import type { Excitation } from "./ansatz";

/** In the order in which they act. */
export function laddersOf({ from, to }: Excitation): Ladder[] {
  return [
    ...from.map((spinOrbital) => ({ spinOrbital, creates: false })),
    ...[...to].reverse().map((spinOrbital) => ({ spinOrbital, creates: true })),
  ];
}

export function changedBy({ from, to }: Excitation): bigint {
  return maskOf([...from, ...to]);
}

/** T takes a determinant to its partner times `sign` · (−1)^(its electrons in `parity`). */
export interface SignRule {
  readonly sign: number;
  readonly parity: bigint;
}

function stringRule(excitation: Excitation, orbitals: number, order: SpinOrder): SignRule {
  let occupied = maskOf(excitation.from);
  let sign = 1;
  let parity = 0n;
  for (const { spinOrbital } of laddersOf(excitation)) {
    const string = stringBefore(spinOrbital, orbitals, order);
    sign *= paritySign(string & occupied);
    parity ^= string;
    occupied ^= bit(spinOrbital);
  }
  return { sign, parity: parity & ~changedBy(excitation) };
}

export function signRule(excitation: Excitation, orbitals: number, order: SpinOrder): SignRule {
  const fermionic = stringRule(excitation, orbitals, "blocked");
  if (excitation.kind === "fermionic") return fermionic;
  // Applying the strings of the mapping's order once more takes them away.
  const { sign, parity } = stringRule(excitation, orbitals, order);
  return { sign: sign * fermionic.sign, parity: parity ^ fermionic.parity };
}

export function pairsOf<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [T, T] => [first, second]));
}

/** Tells whether an excitation conserves all of the symmetries. */
export function symmetryFilter(symmetries: readonly bigint[], orbitals: number): (excitation: Excitation) => boolean {
  const labels = symmetryLabels(symmetries, orbitals);
  const labelOf = (spinOrbitals: readonly number[]): bigint => spinOrbitals.reduce((sum, s) => sum ^ labels[s], 0n);
  return ({ from, to }) => labelOf(from) === labelOf(to);
}

/** Those that keep the spins and lead out of the reference determinant. */
export function referenceExcitations({
  orbitals,
  alpha,
  beta,
}: ElectronCounts): Record<"singles" | "doubles", Excitation[]> {
  const spins = [
    { occupied: range(0, alpha), empty: range(alpha, orbitals) },
    { occupied: range(orbitals, orbitals + beta), empty: range(orbitals + beta, 2 * orbitals) },
  ];
  const between = (sources: number[][], targets: number[][]): Excitation[] =>
    sources.flatMap((from) => targets.map((to): Excitation => ({ kind: "fermionic", from, to })));
  const alone = (spinOrbitals: number[]): number[][] => spinOrbitals.map((s) => [s]);
  const mixed = (part: "occupied" | "empty"): number[][] =>
    spins[0][part].flatMap((first) => spins[1][part].map((second) => [first, second]));
  return {
    singles: spins.flatMap(({ occupied, empty }) => between(alone(occupied), alone(empty))),
    doubles: between(mixed("occupied"), mixed("empty")).concat(
      spins.flatMap(({ occupied, empty }) => between(pairsOf(occupied), pairsOf(empty))),
    ),
  };
}
