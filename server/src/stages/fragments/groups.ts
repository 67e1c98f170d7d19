// Which atoms make each fragment.
import type { Atom } from "../../chemistry/geometry/molecule";
import { connectedGroups } from "../../chemistry/geometry/neighbours";
import { range } from "../../numerics/matrix";
import { InputError } from "../../support/errors";
import type { Fix } from "../../support/problem";
import { counted } from "../../support/quantities";
import type { Configuration } from "../framework/contexts";

export type Groups = readonly (readonly number[])[];

function refuse(message: string, index?: number, fixes?: Fix[]): never {
  throw new InputError({ code: "bad-groups", message, at: { setting: "groups", index }, fixes });
}

function groupsText(groups: Groups): string {
  return `[${groups.map((atoms) => `[${atoms.map((atom) => atom + 1).join(", ")}]`).join(", ")}]`;
}

/** Atoms from 0. Without `groups`, DMET takes each atom and FMO each molecule. Only DMET's one impurity may leave atoms out. */
export function groupsOf({ choice, settings }: Configuration, atoms: readonly Atom[]): Groups {
  const written = settings.groups as Groups | undefined;
  if (!written) return choice === "fmo" ? connectedGroups(atoms) : atoms.map((_, atom) => [atom]);
  const seen = new Set<number>();
  for (const [index, group] of written.entries()) {
    for (const number of group) {
      if (number > atoms.length)
        refuse(`There is no atom ${number}: the molecule has ${counted(atoms.length, "atom")}.`, index);
      if (seen.has(number)) refuse(`Atom ${number} is listed twice. Each atom belongs to one fragment.`, index);
      seen.add(number);
    }
  }
  const groups = written.map((group) => group.map((number) => number - 1).sort((a, b) => a - b));
  const rest = range(0, atoms.length).filter((atom) => !seen.has(atom + 1));
  if (rest.length === 0 || (choice === "dmet" && groups.length === 1)) return groups;
  const listed = `${rest
    .slice(0, 8)
    .map((atom) => atom + 1)
    .join(", ")}${rest.length > 8 ? ", …" : ""}`;
  const fix = { title: "Make a fragment of the other atoms", settings: { groups: groupsText([...groups, rest]) } };
  return refuse(
    `${rest.length === 1 ? `Atom ${listed} is` : `Atoms ${listed} are`} in no group. The fragments must hold every atom.`,
    undefined,
    [fix],
  );
}
