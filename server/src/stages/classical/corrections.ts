// NEVPT2 and AC0: the correlation outside the active space, for the states of CASCI or for a quantum state.
import type { CiShape } from "../../chemistry/ci/size";
import { totalDeterminants } from "../../chemistry/ci/size";
import type { Place, Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import { lacksAtoms } from "../active-space/atoms";
import type { CheckContext } from "../framework/contexts";
import { requirePython } from "../framework/python";

export const CORRECTION_WORDS = {
  nevpt2:
    "Strongly contracted NEVPT2: the correlation outside the active space, to second order. It needs the PySCF worker.",
  ac0: "The correlation outside the active space by the adiabatic connection, from the one- and two-body density matrices.",
} as const;

export type Correction = keyof typeof CORRECTION_WORDS;

export const CORRECTION_CODES = {
  "correction-unavailable": "NEVPT2 or AC0 needs a molecule, or is past its limit.",
  "ac0-unstable": "AC0 left out excitations that lead down from the state.",
};

/** PySCF builds the contracted four-body density, at orbitals⁸ operations or so for each determinant. */
const MOST_NEVPT2_DETERMINANTS = 2e6;
const MOST_ORBITALS = 30;

export function isCorrection(method: string): method is Correction {
  return Object.hasOwn(CORRECTION_WORDS, method);
}

/** `whole` has all orbitals and electrons. */
export function correctionObstacle(
  method: Correction,
  whole: CiShape,
  active: CiShape,
  memoryBytes: number,
): Problem | undefined {
  const refusal = (cause: string): Problem => ({
    code: "correction-unavailable",
    message: `${method.toUpperCase()} ${cause}`,
  });
  if (active.orbitals > MOST_ORBITALS) {
    return refusal(
      `takes at most ${MOST_ORBITALS} active orbitals, not ${active.orbitals}. Choose a smaller active space.`,
    );
  }
  if (method === "nevpt2" && totalDeterminants(active) > MOST_NEVPT2_DETERMINANTS) {
    const sizes = `${counted(MOST_NEVPT2_DETERMINANTS, "determinant")}, not ${counted(totalDeterminants(active), "determinant")}`;
    return refusal(`takes at most ${sizes}. Choose a smaller active space, or ac0.`);
  }
  const bytes = 8 * 8 * (whole.orbitals * (whole.beta - active.beta + active.orbitals)) ** 2;
  if (method === "nevpt2" || bytes <= memoryBytes) return undefined;
  return refusal(
    `needs about ${formatBytes(bytes)}; the memory limit is ${formatBytes(memoryBytes)}. Raise it, or choose a smaller basis.`,
  );
}

export function needsMolecule(method: Correction): Problem {
  const message = `${method.toUpperCase()} needs the orbitals of a molecule, which bare integrals, a crystal and a fragment lack. Remove it.`;
  return { code: "correction-unavailable", message };
}

/** `methods` may hold other words too. */
export function checkCorrections(methods: readonly string[], setting: string, context: CheckContext): void {
  const { whole, active } = context.forecast;
  for (const [index, method] of methods.entries()) {
    if (!isCorrection(method)) continue;
    const at: Place = { setting, index };
    const obstacle = lacksAtoms(context)
      ? needsMolecule(method)
      : whole && active && correctionObstacle(method, whole, active, context.memoryBytes);
    if (obstacle) context.error({ ...obstacle, at });
    else if (method === "nevpt2") requirePython(context, "pyscf", at);
  }
}
