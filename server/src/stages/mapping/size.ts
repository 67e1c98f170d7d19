// How large an active space may be for a step, and what to offer when it is larger.
import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import { windowFix } from "../../chemistry/active-space/partition";
import type { Fix } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { OrbitalCounts } from "../framework/contexts";

const QUICK_ORBITALS = 6;

/** The largest space around the Fermi level that fits, giving up empty and filled orbitals by turns. */
function largestThatFits(shape: OrbitalCounts, fits: (shape: OrbitalCounts) => boolean): OrbitalCounts | undefined {
  for (let { orbitals, alpha, beta } = shape; orbitals > Math.max(2, alpha - beta);) {
    if (beta > orbitals - alpha) [alpha, beta] = [alpha - 1, beta - 1];
    orbitals--;
    if (orbitals <= MAX_HAMILTONIAN_ORBITALS && fits({ orbitals, alpha, beta })) return { orbitals, alpha, beta };
  }
  return undefined;
}

/** Sizes that grow exponentially can pass what a number holds. */
export function memoryNeeded(bytes: number): string {
  return bytes < 1e18 ? `${formatBytes(bytes)} of memory` : "more memory than any computer has";
}

/** A sentence that says what would fit, and fixes: first a space that runs at once, then the largest. */
export function smallerSpace(
  shape: OrbitalCounts,
  fits: (shape: OrbitalCounts) => boolean,
): { advice: string; fixes: Fix[] } {
  const largest = largestThatFits(shape, fits);
  if (!largest) return { advice: "Choose a smaller active space.", fixes: [] };
  const quick = largestThatFits(largest, ({ orbitals }) => orbitals <= QUICK_ORBITALS);
  const spaces = quick && largest.orbitals > QUICK_ORBITALS ? [quick, largest] : [largest];
  const start = spaces.length > 1 ? `, and ${QUICK_ORBITALS} orbitals make a quick start` : "";
  return {
    advice: `An active space of ${counted(largest.alpha + largest.beta, "electron")} in ${largest.orbitals} orbitals would fit${start}.`,
    fixes: spaces.map(({ alpha, beta, orbitals }) => ({
      ...windowFix(alpha + beta, orbitals),
      stage: "active_space",
      choice: "cas",
    })),
  };
}
