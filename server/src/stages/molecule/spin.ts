// Whether the charge and the multiplicity can go together.
import { formulaOf } from "../../chemistry/geometry/atom-labels";
import type { Molecule } from "../../chemistry/geometry/molecule";
import type { Fix, Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { electronCount } from "./assemble";

const SPIN_STATES = ["singlet", "doublet", "triplet", "quartet", "quintet", "sextet", "septet", "octet"];

export function spinStateName(multiplicity: number): string {
  return SPIN_STATES[multiplicity - 1] ?? `multiplicity ${multiplicity}`;
}

const setting = (name: string, value: number): Fix => ({
  title: `Set ${name} = ${value}`,
  settings: { [name]: String(value) },
});

/** `stated` are the settings that stand in the workflow; what does not comes from `source`. */
export function spinProblem(molecule: Molecule, stated: readonly string[], source: string): Problem | undefined {
  const { atoms, charge, multiplicity } = molecule;
  const electrons = electronCount(molecule);
  const at = (...names: string[]): Problem["at"] => ({
    setting: names.find((name) => stated.includes(name)) ?? source,
  });
  if (atoms.every((atom) => atom.ghost)) {
    return { code: "no-atoms", message: "Every atom is a ghost. Keep at least one real atom.", at: at("ghosts") };
  }
  if (electrons < 1) {
    const message = `A charge of ${charge} leaves no electrons: neutral ${formulaOf(atoms)} has ${counted(electrons + charge, "electron")}.`;
    return { code: "impossible-charge", message, at: at("charge"), fixes: [setting("charge", 0)] };
  }
  const wrongParity = (electrons + multiplicity) % 2 === 0;
  if (!wrongParity && multiplicity >= 1 && multiplicity <= electrons + 1) return undefined;

  const inRange = multiplicity >= 1 && multiplicity <= electrons + 1;
  const nearest = inRange ? [multiplicity - 1, multiplicity + 1] : [1 + (electrons % 2), electrons + 1];
  const allowed = [...new Set(nearest)].filter((value) => value >= 1 && value <= electrons + 1);
  const charges = inRange
    ? [charge + 1, charge - 1].filter((value) => electrons + charge - value >= Math.max(1, multiplicity - 1))
    : [];
  const rule = inRange
    ? `an ${electrons % 2 === 0 ? "even number of electrons needs an odd" : "odd number of electrons needs an even"} multiplicity`
    : `it must lie between 1 and ${electrons + 1}`;
  return {
    code: "impossible-multiplicity",
    message: `${counted(electrons, "electron")} cannot have multiplicity ${multiplicity}: ${rule}. Use ${allowed.join(" or ")}, or change the charge.`,
    at: at("multiplicity", "charge"),
    fixes: [
      ...allowed.map((value) => setting("multiplicity", value)),
      ...charges.map((value) => setting("charge", value)),
    ],
  };
}
