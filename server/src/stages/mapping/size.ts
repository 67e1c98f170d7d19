// How large an active space may be for a step, and what to offer when it is larger.
import type { Fix } from "../../support/problem";
import type { OrbitalCounts } from "../framework/contexts";

/** The largest space around the Fermi level that fits, giving up empty and filled orbitals by turns. */
function largestThatFits(shape: OrbitalCounts, fits: (shape: OrbitalCounts) => boolean): OrbitalCounts | undefined {
  for (let { orbitals, alpha, beta } = shape; orbitals > Math.max(2, alpha - beta);) {
    if (beta > orbitals - alpha) [alpha, beta] = [alpha - 1, beta - 1];
    orbitals--;
    if (fits({ orbitals, alpha, beta })) return { orbitals, alpha, beta };
  }
  return undefined;
}

/** A sentence that says what would fit, and the fix that chooses it. */
export function smallerSpace(
  shape: OrbitalCounts,
  fits: (shape: OrbitalCounts) => boolean,
): { advice: string; fixes: Fix[] } {
  const smaller = largestThatFits(shape, fits);
  if (!smaller) return { advice: "Choose a smaller active space.", fixes: [] };
  const [electrons, orbitals] = [smaller.alpha + smaller.beta, smaller.orbitals].map(String);
  const space = `${electrons} electrons in ${orbitals} orbitals`;
  return {
    advice: `An active space of ${space} would fit.`,
    fixes: [{ title: `Use ${space}`, stage: "active_space", choice: "cas", settings: { electrons, orbitals } }],
  };
}
