// The choices that name their orbitals outright.
import { activeShape, checkSelection, selectFix, windowFix, windowOf } from "../../../chemistry/active-space/partition";
import type { CiShape } from "../../../chemistry/ci/size";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import { range } from "../../../numerics/matrix";
import { InputError } from "../../../support/errors";
import type { OrbitalReference } from "../../framework/value-types";
import { defineSelector, shapeOf } from "../selector";
import { warnOfSplitSets } from "./split-sets";

function frontierName({ alpha, beta }: StartingPoint, p: number): string {
  if (p >= alpha) return p === alpha ? "LUMO" : `LUMO + ${p - alpha}`;
  if (p >= beta) return "singly occupied";
  return p === alpha - 1 ? "HOMO" : `HOMO − ${alpha - 1 - p}`;
}

export const full = defineSelector({
  name: "full",
  summary: "Every orbital and electron",
  help: "Nothing is frozen or dropped, so CASCI is full CI, the exact energy in this basis.",
  settings: {},
  check: (_, whole) => range(0, whole.orbitals),
  select: (_, start) => ({ start, active: range(0, shapeOf(start).orbitals), reason: (p) => frontierName(start, p) }),
});

export const cas = defineSelector({
  name: "cas",
  summary: "So many electrons in so many orbitals around the HOMO and LUMO",
  help: "The highest occupied orbitals that hold the electrons, and the lowest empty ones that make up the count.",
  settings: {
    electrons: {
      type: { kind: "number", integer: true, min: 1 },
      help: "The active electrons.",
      required: true,
      example: "2",
    },
    orbitals: {
      type: { kind: "number", integer: true, min: 1 },
      help: "The active spatial orbitals. Each takes two qubits before tapering.",
      required: true,
      example: "2",
    },
  },
  check: ({ electrons, orbitals }, whole) => windowOf(whole, electrons, orbitals),
  select({ electrons, orbitals }, start, context) {
    const active = windowOf(shapeOf(start), electrons, orbitals);
    warnOfSplitSets(start, active, context, "orbitals", (title, others) => {
      // Natural or localised orbitals of one set need not be neighbours.
      if (Math.max(...others) - Math.min(...others) >= others.length)
        return { ...selectFix(title, others), choice: "select" };
      const { alpha, beta } = activeShape(start, others);
      return windowFix(alpha + beta, others.length);
    });
    return { start, active, reason: (p) => frontierName(start, p) };
  },
});

/** The HOMO is the highest orbital that holds any electron. */
function selected(whole: CiShape, references: readonly OrbitalReference[], electrons: number | undefined): number[] {
  const origins = { start: -1, homo: whole.alpha - 1, lumo: whole.alpha };
  const active = references.map(({ from, offset }) => origins[from] + offset);
  checkSelection(whole, active);
  const { alpha, beta } = activeShape(whole, active);
  if (electrons === undefined || electrons === alpha + beta) return active;
  throw new InputError({
    code: "active-space-does-not-fit",
    message: `These orbitals hold ${alpha + beta} electrons, not ${electrons}. Change the list, or the count.`,
    at: { setting: "electrons" },
    fixes: [{ title: `Set electrons = ${alpha + beta}`, settings: { electrons: String(alpha + beta) } }],
  });
}

export const select = defineSelector({
  name: "select",
  summary: "Orbitals by number",
  help: "The listed orbitals with the electrons that they hold. Ticking orbitals in the orbital browser writes this list.",
  settings: {
    orbitals: {
      type: { kind: "list", item: { kind: "orbital" }, minLength: 1 },
      help: "Numbers from 1, or `homo` and `lumo` plus or minus a number. Singly occupied orbitals must be among them.",
      required: true,
      example: "[homo, lumo]",
    },
    electrons: {
      type: { kind: "number", integer: true, min: 1 },
      help: "A check: it is an error if the orbitals hold another number of electrons.",
      otherwise: "whatever they hold",
      example: "2",
    },
  },
  check: ({ orbitals, electrons }, whole) => selected(whole, orbitals, electrons),
  select({ orbitals, electrons }, start, context) {
    const active = selected(shapeOf(start), orbitals, electrons);
    warnOfSplitSets(start, active, context, "orbitals", selectFix);
    return { start, active, reason: (p) => `listed (${frontierName(start, p)})` };
  },
});
