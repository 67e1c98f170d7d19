// Which orbitals are active, by count or by number, with the checks that need no calculation.
import { range } from "../../numerics/matrix";
import { InputError } from "../../support/errors";
import type { Fix } from "../../support/problem";
import { counted } from "../../support/quantities";
import type { Filling } from "../ci/determinant-space";
import type { CiShape } from "../ci/size";
import type { SpinCounts } from "../geometry/molecule";
import type { OrbitalSymmetry } from "../orbital-set";

export interface Partition {
  /** Doubly occupied and frozen. */
  readonly core: readonly number[];
  readonly active: readonly number[];
}

/** The doubly occupied orbitals that are not active make the core. */
export function partitionOf({ beta }: SpinCounts, active: readonly number[]): Partition {
  return { core: range(0, beta).filter((p) => !active.includes(p)), active: active.toSorted((a, b) => a - b) };
}

export function activeShape(whole: SpinCounts, active: readonly number[]): CiShape {
  const holding = (electrons: number): number => active.filter((p) => p < electrons).length;
  return { orbitals: active.length, alpha: holding(whole.alpha), beta: holding(whole.beta) };
}

export function activeFilling(whole: SpinCounts, symmetry: OrbitalSymmetry, active: readonly number[]): Filling {
  return { ...activeShape(whole, active), symmetry: { ...symmetry, irreps: active.map((p) => symmetry.irreps[p]) } };
}

/** "4, 5 and 7", counting from 1. */
export function listed(orbitals: readonly number[]): string {
  const numbers = orbitals.map((p) => p + 1);
  return numbers.length > 1 ? `${numbers.slice(0, -1).join(", ")} and ${numbers.at(-1)}` : numbers.join("");
}

/** "orbital 4", "orbitals 4 and 5". */
export function named(orbitals: readonly number[]): string {
  return `${orbitals.length === 1 ? "orbital" : "orbitals"} ${listed(orbitals)}`;
}

export function selectFix(title: string, active: readonly number[]): Fix {
  const numbers = active.toSorted((a, b) => a - b).map((p) => p + 1);
  return { title, settings: { orbitals: `[${numbers.join(", ")}]`, electrons: null } };
}

export function windowFix(electrons: number, orbitals: number): Fix {
  const title = `Use ${counted(electrons, "electron")} in ${counted(orbitals, "orbital")}`;
  return { title, settings: { electrons: String(electrons), orbitals: String(orbitals) } };
}

/** The valid counts nearest to those given. */
export function nearestWindow(
  whole: CiShape,
  electrons: number,
  orbitals: number,
): [electrons: number, orbitals: number] {
  const open = whole.alpha - whole.beta;
  const closed = Math.max(open > 0 ? 0 : 1, Math.min(whole.beta, Math.ceil((electrons - open) / 2)));
  const asked = orbitals - closed - open;
  return [2 * closed + open, closed + open + Math.min(whole.orbitals - whole.alpha, asked < 0 ? 1 : asked)];
}

interface WindowFault {
  readonly setting: "electrons" | "orbitals";
  readonly code: string;
  readonly message: string;
}

export function windowFault(whole: CiShape, electrons: number, orbitals: number): WindowFault | undefined {
  const fault = (
    setting: WindowFault["setting"],
    message: string,
    code = "active-space-does-not-fit",
  ): WindowFault => ({ setting, code, message });
  const [total, open] = [whole.alpha + whole.beta, whole.alpha - whole.beta];
  const asked = counted(electrons, "electron");
  if (electrons > total) return fault("electrons", `The active space asks for ${asked}, and there are only ${total}.`);
  if (electrons < open) {
    return fault(
      "electrons",
      `All ${open} unpaired electrons must be active, and this space has ${asked}.`,
      "open-shell-left-out",
    );
  }
  if ((total - electrons) % 2 !== 0) {
    const parity = total % 2 === 0 ? "even" : "odd";
    return fault(
      "electrons",
      `Frozen electrons come in pairs, so of ${total} electrons an ${parity} number must be active, not ${electrons}.`,
    );
  }
  const needed = (electrons + open) / 2;
  if (orbitals < needed) {
    const unpaired = open > 0 ? `, ${open} of them unpaired,` : "";
    return fault("orbitals", `${asked}${unpaired} need at least ${counted(needed, "orbital")}, not ${orbitals}.`);
  }
  const core = (total - electrons) / 2;
  if (core + orbitals <= whole.orbitals) return undefined;
  const frozen = core > 0 ? `, of which the frozen electrons take ${core}` : "";
  return fault(
    "orbitals",
    `The active space asks for ${counted(orbitals, "orbital")}. There are ${whole.orbitals} in all${frozen}.`,
  );
}

/** The orbitals around the frontier that hold so many electrons. Throws an InputError if they do not fit. */
export function windowOf(whole: CiShape, electrons: number, orbitals: number): number[] {
  const fault = windowFault(whole, electrons, orbitals);
  if (fault) {
    const { setting, code, message } = fault;
    const fix = windowFix(...nearestWindow(whole, electrons, orbitals));
    throw new InputError({ code, message: `${message} ${fix.title}.`, at: { setting }, fixes: [fix] });
  }
  const core = (whole.alpha + whole.beta - electrons) / 2;
  return range(core, core + orbitals);
}

/** Throws an InputError unless the orbitals make an active space. */
export function checkSelection(whole: CiShape, active: readonly number[]): void {
  const exists = (p: number): boolean => p >= 0 && p < whole.orbitals;
  const valid = [...new Set(active.filter(exists))];
  const fail = (code: string, message: string, fix: Fix | undefined, index?: number): never => {
    throw new InputError({ code, message, at: { setting: "orbitals", index }, fixes: fix && [fix] });
  };
  for (const [index, p] of active.entries()) {
    if (exists(p) && active.indexOf(p) === index) continue;
    const message = exists(p)
      ? `Orbital ${p + 1} is listed twice.`
      : `There is no orbital ${p + 1}: they run from 1 to ${whole.orbitals}.`;
    fail(
      "active-space-does-not-fit",
      `${message} Remove it.`,
      valid.length > 0 ? selectFix(`Remove ${named([p])}`, valid) : undefined,
      index,
    );
  }
  const missing = range(whole.beta, whole.alpha).filter((p) => !active.includes(p));
  if (missing.length > 0) {
    const message = `A singly occupied orbital cannot be frozen or left empty. Add ${named(missing)} to the active space.`;
    fail("open-shell-left-out", message, selectFix(`Add ${named(missing)}`, [...active, ...missing]));
  }
  if (active.every((p) => p >= whole.alpha)) {
    const homo = whole.alpha - 1;
    const message = `These orbitals are all empty, so no electron is active. Add an occupied one, such as orbital ${homo + 1}.`;
    fail("active-space-does-not-fit", message, selectFix(`Add ${named([homo])}`, [...active, homo]));
  }
}
