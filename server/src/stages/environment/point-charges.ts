import { elementSymbol } from "../../chemistry/geometry/elements";
import { distance, type PointCharge } from "../../chemistry/geometry/molecule";
import { scale } from "../../chemistry/geometry/vectors";
import { ANGSTROM_PER_BOHR } from "../../protocol/units";
import { counted } from "../../support/quantities";
import type { CheckContext, RunContext } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import { announce, type Surrounding } from "./product";

/** Angstrom. Nearer than the first, a charge sits on the nucleus; nearer than the second, inside the atom's electrons. */
const [ON_NUCLEUS, INSIDE_ATOM] = [0.01, 0.5];

const COORDINATE = { type: { kind: "number" }, help: "In the molecule's `units`." } as const;

function chargesOf(
  rows: readonly (readonly [number, number, number, number])[],
  context: CheckContext | RunContext,
): PointCharge[] {
  const inBohr = context.configuration("molecule")?.settings.units === "bohr";
  return rows.map(([charge, ...position]) => ({
    charge,
    position: scale(position, inBohr ? 1 : 1 / ANGSTROM_PER_BOHR),
  }));
}

function checkDistances(charges: readonly PointCharge[], context: CheckContext): void {
  const atoms = context.forecast.molecule?.atoms ?? [];
  for (const [index, { position }] of charges.entries()) {
    const near = atoms.findIndex(
      (atom) => !atom.ghost && distance(atom.position, position) * ANGSTROM_PER_BOHR < INSIDE_ATOM,
    );
    if (near < 0) continue;
    const apart = distance(atoms[near].position, position) * ANGSTROM_PER_BOHR;
    const report = apart < ON_NUCLEUS ? context.error : context.warn;
    report({
      code: "charge-too-close",
      message:
        `Charge ${index + 1} is ${apart.toFixed(3)} Å from atom ${near + 1} (${elementSymbol(atoms[near].atomicNumber)}), ` +
        "inside its electrons. Move or remove it; each charge is written [q, x, y, z].",
      at: { setting: "charges", index },
    });
  }
}

export const pointCharges = defineChoice({
  name: "point_charges",
  summary: "Fixed charges around the molecule (QM/MM)",
  help:
    "The charges act on the electrons and on the nuclei, in every later stage. " +
    "The energy leaves out their interaction with each other.",
  settings: {
    charges: {
      type: {
        kind: "list",
        minLength: 1,
        item: {
          kind: "tuple",
          items: [
            { name: "q", type: { kind: "number", min: -100, max: 100 }, help: "In elementary charges." },
            { name: "x", ...COORDINATE },
            { name: "y", ...COORDINATE },
            { name: "z", ...COORDINATE },
          ],
        },
      },
      required: true,
      help: "One `[q, x, y, z]` for each charge, in the molecule's frame and `units`.",
      example: "[[-0.8, 0, 0, 3.0]]",
    },
  },
  check(settings, context) {
    const charges = chargesOf(settings.charges, context);
    const total = charges.reduce((sum, { charge }) => sum + charge, 0);
    context.hint(`${counted(charges.length, "charge")}, total ${Number(total.toFixed(4))}`);
    checkDistances(charges, context);
    return announce("point_charges", context);
  },
  run: (settings, context): Surrounding[] => [{ kind: "point_charges", charges: chargesOf(settings.charges, context) }],
});
