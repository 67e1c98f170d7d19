// The choices that go by the periodic table.
import { frozenCount, valenceBasis } from "../../../chemistry/active-space/shells";
import { functionCount } from "../../../chemistry/basis/basis-set";
import type { CiShape } from "../../../chemistry/ci/size";
import { range } from "../../../numerics/matrix";
import { InputError } from "../../../support/errors";
import { counted } from "../../../support/quantities";
import { forecastAtoms, lacksAtoms } from "../atoms";
import { defineSelector, shapeOf } from "../selector";
import { checkBudget, mostOrbitals, QUBITS, rankWithin } from "./budget";

const engine = (): Promise<typeof import("../../../chemistry/active-space/valence")> =>
  import("../../../chemistry/active-space/valence");

const UNKNOWN_CORE = {
  code: "needs-molecule",
  message:
    "A file of integrals, a crystal or a fragment does not say which orbitals are core. Give their number, as in core = 1.",
  fixes: [{ title: "Set core = 1", settings: { core: "1" } }],
};

function aboveLowest({ orbitals, alpha, beta }: CiShape, core: number): number[] {
  const most = Math.min(beta, alpha - 1);
  if (core <= most) return range(core, orbitals);
  throw new InputError({
    code: "active-space-does-not-fit",
    message: `At most ${counted(most, "orbital")} can be frozen: they must be doubly occupied, and leave some electron active.`,
    at: { setting: "core" },
    fixes: [{ title: `Set core = ${most}`, settings: { core: String(most) } }],
  });
}

export const frozenCore = defineSelector({
  name: "frozen_core",
  summary: "Everything but the atoms' cores",
  help: "Freezes the noble-gas core of each atom: 1s from Li, up to 2p from Na, up to 3p from K, and so on, less what a core potential replaces. All other orbitals are active.",
  settings: {
    core: {
      type: { kind: "number", integer: true, min: 0 },
      help: "Freezes so many of the lowest orbitals instead. Integrals from a file need it.",
      otherwise: "the noble-gas cores",
      example: "1",
    },
  },
  check({ core }, whole, context) {
    const atoms = forecastAtoms(context);
    if (core !== undefined) return aboveLowest(whole, core);
    if (lacksAtoms(context)) throw new InputError(UNKNOWN_CORE);
    return atoms && aboveLowest(whole, frozenCount(atoms, whole));
  },
  async select({ core }, start) {
    const whole = shapeOf(start);
    const reason = (): string => "not core";
    if (core !== undefined) return { start, active: aboveLowest(whole, core), reason };
    if (!start.meanField) throw new InputError(UNKNOWN_CORE);
    const frozen = (await engine()).coreOrbitals(start, start.meanField.system);
    return { start, active: range(0, whole.orbitals).filter((p) => !frozen.includes(p)), reason };
  },
});

export const valence = defineSelector({
  name: "valence",
  summary: "The valence electrons in the valence orbitals",
  help:
    "One orbital for H and He, four for an atom from Li to Ca, nine from Sc to Kr. The empty ones are the " +
    "antibonding orbitals, found by projection on a minimal basis, not the lowest of a large one. " +
    "A budget keeps those nearest to the frontier.",
  settings: { qubits: QUBITS },
  needsAtomsFor: "their valence shells",
  check({ qubits }, whole, context) {
    const atoms = forecastAtoms(context);
    checkBudget(whole, qubits);
    if (!atoms) return undefined;
    const end = Math.max(whole.alpha, Math.min(whole.orbitals, functionCount(valenceBasis(atoms))));
    const active = range(frozenCount(atoms, whole), end);
    return active.length <= mostOrbitals(qubits) ? active : undefined;
  },
  async select({ qubits }, given, context) {
    const { start, active: all } = (await engine()).valenceSpace(given);
    const { energies } = start.orbitals;
    const frontier = (energies[start.alpha - 1] + (energies[start.alpha] ?? energies[start.alpha - 1])) / 2;
    const scores = energies.map((energy, p) => (all.includes(p) ? -Math.abs(energy - frontier) : -Infinity));
    const { active } = rankWithin(
      start,
      { scores, passes: () => true, most: mostOrbitals(qubits), bothKinds: true },
      context,
    );
    const kind = (p: number): string => (p < start.beta ? "occupied" : p < start.alpha ? "singly occupied" : "empty");
    const nearness = (p: number): string =>
      active.length < all.length ? `, ${(-scores[p]).toFixed(3)} Ha from the frontier` : "";
    return { start, active, reason: (p) => `${kind(p)} valence orbital${nearness(p)}` };
  },
});
