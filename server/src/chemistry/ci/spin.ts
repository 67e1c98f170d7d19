import type { Determinant } from "./determinant-space";
import { binomial } from "./size";
import { combinations, maskOf, occupiedOrbitals } from "./strings";

/** The spin that is wanted, and the higher ones that a vector may hold. */
interface SpinRange {
  readonly spin: number;
  readonly highest: number;
  readonly step: number;
}

/** target = factor · (S² − shift) source. */
type ShiftedSpin = (shift: number, factor: number, source: Float64Array, target: Float64Array) => void;

/** Löwdin's projector: the product over the higher spins K of (S² − K(K+1)) / (S(S+1) − K(K+1)). */
export function projectOutHigherSpins(
  { spin, highest, step }: SpinRange,
  vector: Float64Array,
  work: Float64Array,
  apply: ShiftedSpin,
): void {
  let [source, target] = [vector, work];
  for (let other = spin + step; other <= highest; other += step) {
    const shift = other * (other + 1);
    apply(shift, 1 / (spin * (spin + 1) - shift), source, target);
    [source, target] = [target, source];
  }
  if (source !== vector) vector.set(source);
}

/** The same for determinants with the same doubly and singly occupied orbitals. */
function configurationKey({ alpha, beta }: Determinant): string {
  return `${(alpha & beta).toString(32)} ${(alpha ^ beta).toString(32)}`;
}

function spinPartnerCount({ alpha, beta }: Determinant): number {
  return binomial(occupiedOrbitals(alpha ^ beta).length, occupiedOrbitals(alpha & ~beta).length);
}

/** Every way to share a determinant's open shells between the spins. S² mixes these, and no others. */
function spinPartners({ alpha, beta }: Determinant): Determinant[] {
  const open = occupiedOrbitals(alpha ^ beta);
  return Array.from(combinations(open.length, occupiedOrbitals(alpha & ~beta).length), (choice) => {
    const up = maskOf(occupiedOrbitals(choice).map((k) => open[k]));
    return { alpha: (alpha & beta) | up, beta: (alpha | beta) ^ up };
  });
}

/**
 * The determinants in order, each with its spin partners, until there are `wanted`. Partners that would bring the
 * count past `most` are left out, with their determinant.
 */
export function withSpinPartners(determinants: Iterable<Determinant>, wanted: number, most: number): Determinant[] {
  const seen = new Set<string>();
  const complete: Determinant[] = [];
  for (const determinant of determinants) {
    if (complete.length >= wanted) break;
    const key = configurationKey(determinant);
    if (seen.has(key)) continue;
    seen.add(key);
    if (complete.length + spinPartnerCount(determinant) > most) continue;
    for (const partner of spinPartners(determinant)) complete.push(partner);
  }
  return complete;
}
