import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { DEPENDENCE_THRESHOLD } from "./orbital-space";

export function dependenceWarning(functions: number, dropped: number): Problem {
  return {
    code: "linear-dependence",
    message:
      `The basis is nearly linearly dependent here: ${counted(dropped, "combination")} of its ${functions} functions, ` +
      `with overlap eigenvalues below ${DEPENDENCE_THRESHOLD.toExponential(0)}, had to be dropped. ` +
      "The energy may jump between nearby geometries; a basis with fewer diffuse functions avoids that.",
    at: { stage: "basis" },
  };
}

export function saddleWarning(method: string, brokenGroup?: string): Problem {
  const lower = `a lower one exists${brokenGroup ? ` that breaks the ${brokenGroup} symmetry of the orbitals` : ""}`;
  return {
    code: "scf-unstable",
    message:
      `This ${method.toUpperCase()} solution is unstable (a saddle point): ${lower}. ` +
      "Set stability = follow to go to it, or stability = off to keep this one.",
    fixes: [
      { title: "Follow the instability to the lower solution", settings: { stability: "follow" } },
      { title: "Keep this solution", settings: { stability: "off" } },
    ],
  };
}

export function crossingWarning(method: "an SCF" | "a CASSCF", gap: number): Problem {
  return {
    code: "scf-not-lowest",
    message:
      `The scan has followed ${method} solution that is no longer the lowest: a fresh start ends ${(1000 * gap).toFixed(1)} mHa ` +
      "below it. Run with --no-carry, or turn off molgate.carryAlongScans, to start each point afresh.",
  };
}

export function unconvergedRivalWarning(gap: number): Problem {
  return {
    code: "scf-not-lowest",
    message:
      `This solution is not the lowest: a start with other d or f occupations got ${(1000 * gap).toFixed(1)} mHa below it, ` +
      "but did not converge. Raise max_iterations, or set level_shift = 0.3.",
  };
}
