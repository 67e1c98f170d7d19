import { atomicCoreOrbitals } from "../../chemistry/active-space/shells";
import { withCores } from "../../chemistry/basis/cores";
import { functionCounts } from "../../chemistry/fragments/functions";
import { atomName } from "../../chemistry/geometry/atom-labels";
import { type Atom, type Molecule, nuclearCharge } from "../../chemistry/geometry/molecule";
import { findBonds } from "../../chemistry/geometry/neighbours";
import { CHEMICAL_ACCURACY } from "../../protocol/units";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { CheckContext, Forecast, RunContext } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import { checkOtherStages, forecastLargest, unsupported } from "./check";
import { type Groups, groupsOf } from "./groups";
import type { FragmentsProduct } from "./product";
import { FMO_SETTINGS, type FmoValues } from "./settings";

const MAX_FRAGMENTS = 100;

function frozenOrbitals({ frozen_core }: FmoValues, atoms: readonly Atom[]): number {
  return frozen_core ? atoms.reduce((sum, atom) => sum + atomicCoreOrbitals(atom), 0) : 0;
}

/** The charge and the electron pairs of each fragment. */
function closedShells(settings: FmoValues, groups: Groups, molecule: Molecule): { charge: number; pairs: number }[] {
  const refuse = (message: string, index?: number): never => {
    throw new InputError({
      code: "bad-groups",
      message,
      at: { setting: settings.charges ? "charges" : "groups", index },
    });
  };
  const charges = settings.charges ?? groups.map(() => 0);
  const total = charges.reduce((sum, charge) => sum + charge, 0);
  if (molecule.multiplicity > 1)
    unsupported("FMO needs a closed shell. For an open shell, use dmet with a single group.");
  if (charges.length !== groups.length)
    refuse(`There are ${counted(groups.length, "fragment")}, so charges needs as many numbers.`);
  if (total !== molecule.charge)
    refuse(
      `The fragments' charges add up to ${total}, but the molecule's is ${molecule.charge}. List them in charges.`,
    );
  return groups.map((atoms, k) => {
    const electrons = atoms.reduce((sum, atom) => sum + nuclearCharge(molecule.atoms[atom]), -charges[k]);
    if (electrons < 2 || electrons % 2 === 1) {
      refuse(
        `Fragment ${k + 1} has ${counted(electrons, "electron")}, and FMO needs closed shells. Group whole molecules, give ions their charges, or use dmet.`,
        k,
      );
    }
    return { charge: charges[k], pairs: electrons / 2 };
  });
}

function warnOfCutBond(
  groups: Groups,
  charges: readonly number[],
  atoms: readonly Atom[],
  { warn }: CheckContext,
): void {
  const owners = new Map(groups.flatMap((group, k) => group.map((atom) => [atom, k])));
  // An ion sits within bonding distance of its neighbours without sharing electrons.
  const isIon = (k = 0): boolean => groups[k].length === 1 && charges[k] !== 0;
  const cut = findBonds(atoms).find(
    (pair) => owners.get(pair[0]) !== owners.get(pair[1]) && !pair.some((atom) => isIon(owners.get(atom))),
  );
  if (!cut) return;
  const message = `The groups cut the bond ${cut.map((atom) => atomName(atoms, atom)).join("–")}, which FMO does not cap, so the energy may be far off. Group whole molecules, or use dmet.`;
  warn({ code: "bond-cut", message, at: { setting: "groups" } });
}

function check(settings: FmoValues, context: CheckContext): Forecast | undefined {
  const { molecule, basis } = context.forecast;
  checkOtherStages(settings.solver, context);
  if (settings.solver === "quantum" && (context.configuration("active_space")?.choice ?? "full") !== "full") {
    const message =
      "This active space is taken for fragments and pairs alike, so a pair may be less correlated than its two fragments, " +
      "and the difference counts as their interaction. Use active_space full, with frozen_core = true in fragments.";
    context.warn({ code: "pairs-inconsistent", message, at: { stage: "active_space" } });
  }
  // The atoms of a SMILES have no places, and so no bonds, before the run.
  const isUnplaced = context.configuration("molecule")?.settings.smiles !== undefined && !settings.groups;
  if (!molecule || !basis || isUnplaced) return { whole: undefined };
  const { atoms } = withCores(molecule, basis);
  const groups = groupsOf(context.self, atoms);
  if (groups.length > MAX_FRAGMENTS) {
    unsupported(
      `${groups.length} fragments make ${counted((groups.length * (groups.length - 1)) / 2, "pair")}; the limit is ${MAX_FRAGMENTS} fragments.`,
    );
  }
  const shells = closedShells(settings, groups, { ...molecule, atoms });
  warnOfCutBond(
    groups,
    shells.map(({ charge }) => charge),
    atoms,
    context,
  );
  context.hint(`${counted(groups.length, "fragment")}, ${counted((groups.length * (groups.length - 1)) / 2, "pair")}`);

  const counts = functionCounts(basis, groups);
  const sizes = groups.map((group, k) => {
    const [functions, frozen] = [
      counts[k],
      frozenOrbitals(
        settings,
        group.map((atom) => atoms[atom]),
      ),
    ];
    if (shells[k].pairs > functions)
      unsupported(`Fragment ${k + 1} has more electrons than its ${counted(functions, "function")} can hold.`, {
        setting: "charges",
        index: k,
      });
    return { number: k + 1, orbitals: functions - frozen, pairs: Math.max(1, shells[k].pairs - frozen) };
  });
  const largest = sizes.toSorted((a, b) => b.orbitals - a.orbitals).slice(0, 2);
  const [orbitals, pairs] = (["orbitals", "pairs"] as const).map((key) =>
    largest.reduce((sum, size) => sum + size[key], 0),
  );
  const label = `${largest.length === 1 ? "Fragment" : "Pair"} ${largest
    .map(({ number }) => number)
    .sort((a, b) => a - b)
    .join("–")}`;
  return forecastLargest([{ label, orbitals, alpha: pairs, beta: pairs }], settings.solver, false, context);
}

async function run(settings: FmoValues, context: RunContext): Promise<FragmentsProduct> {
  const [{ solveFmo }, { circuitFigures, meanFieldOf, solverFor }] = await Promise.all([
    import("../../chemistry/fragments/fmo"),
    import("./solver"),
  ]);
  const meanField = meanFieldOf(context);
  const { molecule } = meanField.system;
  const groups = groupsOf(context.self, molecule.atoms);
  const options = {
    groups,
    charges: closedShells(settings, groups, molecule).map(({ charge }) => charge),
    frozenOrbitals: (atoms: readonly Atom[]) => frozenOrbitals(settings, atoms),
    memoryBytes: context.memoryBytes,
  };
  const { energy, error, hartreeFock, parts } = await solveFmo(
    meanField,
    options,
    solverFor(settings.solver, context),
    context,
  );
  const miss = hartreeFock - meanField.energy;
  if (Math.abs(miss) > 3 * CHEMICAL_ACCURACY) {
    const message =
      `In Hartree-Fock, the fragments and pairs miss the whole molecule's energy by ${(1000 * miss).toFixed(1)} mHa, and this result ` +
      "will be off by about as much. Join the fragments that are closest.";
    context.warn({ code: "three-body-large", message });
  }
  const entries = parts.map(({ members, orbitals, electrons, energy, solution }) => ({
    members,
    entry: { energy, orbitals, electrons, ...(solution && circuitFigures(solution)) },
  }));
  const section = {
    method: "fmo",
    solver: settings.solver,
    energy,
    error,
    hartree_fock: hartreeFock,
    parts: entries
      .slice(0, groups.length)
      .map(({ entry }, k) => ({ atoms: groups[k].map((atom) => atom + 1), ...entry })),
    pairs: entries
      .slice(groups.length)
      .map(({ members, entry }) => ({ fragments: members.map((group) => group + 1), ...entry })),
  };
  return { section, circuits: parts.map(({ solution }) => solution?.compiled) };
}

export const fmo = defineChoice({
  name: "fmo",
  summary: "Two-body fragment molecular orbitals, for clusters of closed-shell molecules",
  help:
    "Solves each fragment and each pair in the electrostatic field of the others, whose Hartree-Fock densities are " +
    "self-consistent. Kitaura et al., Chem. Phys. Lett. 1999, 313, 701.",
  settings: FMO_SETTINGS,
  check,
  run,
});
