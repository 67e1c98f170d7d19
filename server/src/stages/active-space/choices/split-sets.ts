import { splitSets } from "../../../chemistry/active-space/degeneracy";
import { listed, named } from "../../../chemistry/active-space/partition";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import type { Fix } from "../../../support/problem";
import type { RunContext } from "../../framework/contexts";

/** `fixFor` writes another list of orbitals in the settings of the choice. */
export function warnOfSplitSets(
  start: StartingPoint,
  active: readonly number[],
  context: RunContext,
  setting: string,
  fixFor: (title: string, active: number[]) => Fix,
): void {
  const sets = splitSets(start, active);
  if (sets.length === 0) return;
  const members = sets.flat();
  const [inside, outside] = [true, false].map((kept) => members.filter((p) => active.includes(p) === kept));
  const fewer = active.filter((p) => !members.includes(p));
  const correlates = fewer.some((p) => p < start.alpha) && fewer.some((p) => p >= start.beta);
  context.warn({
    code: "degenerate-set-split",
    message:
      `Orbitals ${sets.map(listed).join(" are degenerate, as are ")}${sets.length === 1 ? " are degenerate" : ""}, and the active space ` +
      `leaves out ${named(outside)}. That breaks the symmetry, and the energy may depend on the molecule's orientation. Take a whole set or none of it.`,
    at: { setting },
    fixes: [
      fixFor(`Add ${named(outside)}`, [...active, ...outside]),
      ...(correlates ? [fixFor(`Remove ${named(inside)}`, fewer)] : []),
    ],
  });
}
