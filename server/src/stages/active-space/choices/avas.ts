import { labelledFunctions } from "../../../chemistry/active-space/atomic-labels";
import { windowOf } from "../../../chemistry/active-space/partition";
import type { BasisSet } from "../../../chemistry/basis/basis-set";
import { buildBasis, minimalBasis } from "../../../chemistry/basis/library";
import type { CiShape } from "../../../chemistry/ci/size";
import type { Atom } from "../../../chemistry/geometry/molecule";
import { InputError } from "../../../support/errors";
import { placed } from "../../framework/placed";
import type { Settings, ValuesOf } from "../../framework/settings";
import { forecastAtoms } from "../atoms";
import { defineSelector } from "../selector";
import { checkBudget, QUBITS } from "./budget";

const LABELS = { kind: "list", item: { kind: "text" }, minLength: 1 } as const;
const WEIGHT = { kind: "number", above: 0, max: 1 } as const;
const COUNT = { kind: "number", integer: true, min: 1 } as const;

const SETTINGS = {
  labels: {
    type: LABELS,
    help: 'Atomic orbitals: `"Fe 3d"`, `"C 2pz"`, or for one atom, counted from 1, `"1 C 2p"`. Axes are those of the coordinates.',
    required: true,
    example: '["C 2pz"]',
  },
  threshold: { type: WEIGHT, help: "The least part of an orbital that must lie in the atomic orbitals.", default: 0.2 },
  virtual_labels: {
    type: LABELS,
    help: "Atomic orbitals for the empty orbitals.",
    otherwise: "`labels`",
    example: '["C 2pz"]',
  },
  virtual_threshold: {
    type: WEIGHT,
    help: "The threshold for the empty orbitals.",
    otherwise: "`threshold`",
    example: "0.1",
  },
  electrons: {
    type: COUNT,
    help: "With `orbitals`, a fixed size in place of the thresholds.",
    otherwise: "by the threshold",
    example: "2",
  },
  orbitals: {
    type: COUNT,
    help: "With `electrons`, a fixed size in place of the thresholds.",
    otherwise: "by the threshold",
    example: "2",
  },
  reference_basis: {
    type: { kind: "basis" },
    help: "The basis that the labels refer to. MINAO has only the shells that the free atom occupies; a larger one offers a second d shell, or Li 2p.",
    default: "MINAO",
  },
  qubits: QUBITS,
} as const satisfies Settings;

export type AvasValues = ValuesOf<typeof SETTINGS>;

/** The reference basis, and its functions that the labels name. */
export function atomicTargets(
  atoms: readonly Atom[],
  settings: AvasValues,
): { basis: BasisSet; occupied: number[]; empty: number[] } {
  const name = settings.reference_basis;
  const whole = placed({ setting: "reference_basis" }, () =>
    /^minao$/i.test(name) ? minimalBasis(atoms) : buildBasis(atoms, name),
  );
  const basis = { ...whole, shells: whole.shells.filter(({ atom }) => !atoms[atom].ghost) };
  const occupied = labelledFunctions(atoms, basis, { setting: "labels", labels: settings.labels });
  const labels = settings.virtual_labels;
  return {
    basis,
    occupied,
    empty: labels ? labelledFunctions(atoms, basis, { setting: "virtual_labels", labels }) : occupied,
  };
}

/** The places of the orbitals with most weight, if the settings fix their number. */
export function fixedWindow(whole: CiShape, { electrons, orbitals, qubits }: AvasValues): number[] | undefined {
  if (electrons === undefined && orbitals === undefined) return undefined;
  if (electrons === undefined || orbitals === undefined) {
    const setting = electrons === undefined ? "orbitals" : "electrons";
    throw new InputError({
      code: "active-space-does-not-fit",
      message: "A fixed size needs both `electrons` and `orbitals`. Give both, or neither.",
      at: { setting },
      fixes: [{ title: `Remove ${setting}`, settings: { [setting]: null } }],
    });
  }
  if (qubits === undefined || 2 * orbitals <= qubits) return windowOf(whole, electrons, orbitals);
  throw new InputError({
    code: "active-space-does-not-fit",
    message: `${orbitals} orbitals take ${2 * orbitals} qubits, and the budget is ${qubits}. Remove one of the two settings.`,
    at: { setting: "qubits" },
    fixes: [{ title: "Remove qubits", settings: { qubits: null } }],
  });
}

export const avas = defineSelector({
  name: "avas",
  summary: "Orbitals by atomic character",
  help:
    "Turns the occupied and the empty orbitals to lie as much as possible in the named atomic orbitals, and keeps those " +
    "that do (Sayfutyarova et al., J. Chem. Theory Comput. 13, 4063, 2017). Singly occupied orbitals are always kept.",
  settings: SETTINGS,
  needsAtomsFor: "their orbitals",
  check(settings, whole, context) {
    const atoms = forecastAtoms(context);
    checkBudget(whole, settings.qubits);
    if (atoms) atomicTargets(atoms, settings);
    return fixedWindow(whole, settings);
  },
  select: async (settings, start, context) => (await import("./avas-run")).selectByAvas(settings, start, context),
});
