// What MP2 and CCSD take, known before they run, and the codes that they report.
import type { SpinCounts } from "../geometry/molecule";

type Counts = SpinCounts & { readonly orbitals: number };

/** All MP2 amplitudes with their integrals, as the density needs them. The energy alone goes in batches. */
export function mp2AmplitudeBytes({ orbitals, alpha, beta }: Counts): number {
  return 8 * (alpha === beta ? 5 : 8) * (alpha * (orbitals - beta)) ** 2;
}

/** The integral blocks, and the amplitudes with their DIIS history and intermediates. */
export function ccsdBytes({ orbitals, alpha, beta }: Counts, unrestricted = alpha !== beta): number {
  const virtual = orbitals - beta;
  const [ladder, threeVirtual, doubles] = unrestricted ? [2, 14, 140] : [0.35, 5, 45];
  return 8 * (ladder * virtual ** 4 + threeVirtual * alpha * virtual ** 3 + doubles * (alpha * virtual) ** 2);
}

export const CORRELATION_CODES = {
  multireference: "An MP2 or CCSD amplitude is above 0.25, so one determinant is a poor start.",
  "ccsd-not-converged": "The CCSD iterations diverged or ran out, so there is no energy.",
  "no-gap": "An occupied and an empty orbital are degenerate, so MP2 and CCSD are undefined.",
};
