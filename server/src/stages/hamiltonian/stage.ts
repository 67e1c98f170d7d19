import type { SpinCounts } from "../../chemistry/geometry/molecule";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { determinantEnergies, lowestFilling, withOrbitalOrder } from "../../chemistry/orbital-order";
import { type FcidumpHeader, readFcidumpHeader } from "../../formats/fcidump/header";
import { readIntegrals } from "../../formats/fcidump/read";
import { rememberingFiles } from "../../formats/text-file";
import { range } from "../../numerics/matrix";
import { InputError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { placed } from "../framework/placed";
import type { Settings, ValuesOf } from "../framework/settings";
import { defineChoice, type Presentation, type Stage } from "../framework/stage";

/** A check reads the integrals of a file up to this size, and only the header of a larger one. */
const CHECKED_BYTES = 200e3;
const AT_FILE = { setting: "file" };

const SETTINGS = {
  file: {
    type: { kind: "path", access: "read", extensions: ["fcidump", "FCIDUMP", "dump", "txt"] },
    help: "Real, restricted integrals in chemists' order.",
    required: true,
    example: '"molecule.fcidump"',
  },
  electrons: {
    type: { kind: "number", integer: true, min: 1 },
    help: "The number of electrons in these orbitals.",
    otherwise: "the file's NELEC",
    example: "4",
  },
  multiplicity: {
    type: { kind: "number", integer: true, min: 1 },
    help: "2S + 1: one more than the number of unpaired electrons.",
    otherwise: "the file's MS2 + 1, or else the lowest that fits",
    example: "3",
  },
  sort: {
    type: { kind: "boolean" },
    help: "Renumbers the orbitals so that the first ones make the lowest determinant, as a file ordered by irrep needs.",
    otherwise: "the file's order, with a warning if a lower determinant exists",
  },
} as const satisfies Settings;

type Values = ValuesOf<typeof SETTINGS>;

function spinsOf(header: FcidumpHeader, settings: Values): SpinCounts {
  const electrons = settings.electrons ?? header.electrons;
  const stated = electrons === header.electrons ? header.twiceSpin : undefined;
  const unpaired = settings.multiplicity === undefined ? (stated ?? electrons % 2) : settings.multiplicity - 1;
  const [alpha, beta] = [(electrons + unpaired) / 2, (electrons - unpaired) / 2];
  if (Number.isInteger(alpha) && alpha >= 1 && beta >= 0 && alpha <= header.orbitals) return { alpha, beta };
  const fit = electrons >= 1 && electrons <= 2 * header.orbitals;
  const lowest = String(1 + (electrons % 2));
  const setting = fit ? "multiplicity" : "electrons";
  const space = `${counted(electrons, "electron")} in ${counted(header.orbitals, "orbital")}`;
  throw new InputError({
    code: "impossible-electrons",
    message: fit
      ? `${space} cannot have multiplicity ${unpaired + 1}. Use ${lowest}.`
      : `There cannot be ${space}. Use 1 to ${2 * header.orbitals}.`,
    at: settings[setting] === undefined ? AT_FILE : { setting },
    fixes: fit ? [{ title: `Set multiplicity = ${lowest}`, settings: { multiplicity: lowest } }] : [],
  });
}

function ordered(hamiltonian: Hamiltonian, sort: boolean | undefined, warn: (problem: Problem) => void): Hamiltonian {
  if (sort === false) return hamiltonian;
  const order = lowestFilling(hamiltonian);
  if (order.every((orbital, k) => orbital === k)) return hamiltonian;
  if (sort) return withOrbitalOrder(hamiltonian, order);
  const energyOf = determinantEnergies(hamiltonian);
  const gain = energyOf(range(0, order.length)) - energyOf(order);
  warn({
    code: "orbitals-unsorted",
    message:
      `Filling orbitals ${order
        .slice(0, hamiltonian.alpha)
        .map((p) => p + 1)
        .join(", ")} gives a determinant ${gain.toPrecision(3)} Ha below ` +
      "that of the first ones, on which active spaces and ansatzes build. Set sort = true, or sort = false to keep the order.",
    at: AT_FILE,
    fixes: ["true", "false"].map((value) => ({ title: `Set sort = ${value}`, settings: { sort: value } })),
  });
  return hamiltonian;
}

const remembered = rememberingFiles<unknown>();

const fcidump = defineChoice({
  name: "fcidump",
  summary: "Integrals from another program, in an FCIDUMP file.",
  help:
    "Reads the one- and two-electron integrals that Molpro, PySCF, Psi4, OpenMolcas and others write. " +
    "The reference determinant fills the first orbitals. `ORBSYM` is used if it fits the integrals; `ISYM` is not used.",
  settings: SETTINGS,
  check(settings, { readFile, hint }) {
    const { file } = settings;
    const bytes = placed(AT_FILE, () => readFile(file));
    const header = placed(AT_FILE, () => readFcidumpHeader(file, bytes));
    const spins = spinsOf(header, settings);
    if (bytes.length <= CHECKED_BYTES)
      placed(AT_FILE, () => remembered(file, bytes, () => readIntegrals(file, bytes, header)));
    hint(`${counted(spins.alpha + spins.beta, "electron")} in ${counted(header.orbitals, "orbital")}`);
    return { whole: { orbitals: header.orbitals, ...spins } };
  },
  run(settings, { readFile, warn }) {
    const bytes = readFile(settings.file);
    const header = readFcidumpHeader(settings.file, bytes);
    const { integrals, warnings } = placed(AT_FILE, () => readIntegrals(settings.file, bytes, header));
    for (const problem of warnings) warn({ ...problem, at: AT_FILE });
    return ordered({ ...integrals, ...spinsOf(header, settings) }, settings.sort, warn);
  },
});

function present(hamiltonian: Hamiltonian): Presentation {
  const { orbitals, alpha, beta, coreEnergy } = hamiltonian;
  const reference = determinantEnergies(hamiltonian)(range(0, orbitals));
  const energy = { unit: "Ha", decimals: 8 };
  const facts = [
    { label: "Orbitals", value: orbitals },
    { label: "Electrons", value: alpha + beta },
    { label: "Multiplicity", value: alpha - beta + 1 },
    { label: "Core energy", value: coreEnergy, ...energy },
    { label: "Reference determinant", value: reference, ...energy },
  ];
  return {
    headline: `${counted(alpha + beta, "electron")} in ${counted(orbitals, "orbital")}`,
    sections: {},
    exhibits: () => [{ kind: "facts", title: "Integrals", facts }],
  };
}

export const hamiltonianStage: Stage<"hamiltonian"> = {
  name: "hamiltonian",
  summary: "Integrals from a file, in place of a molecule and a basis set.",
  help: "Starts the workflow from a Hamiltonian in orthonormal orbitals. `active_space` then chooses among those orbitals.",
  head: "choice",
  choices: [fcidump],
  whenOmitted: "skip",
  replaces: ["molecule", "basis", "environment", "scf", "orbitals", "fragments"],
  needs: [],
  codes: {
    "unsupported-fcidump": "The integrals are unrestricted or complex, or there are too many orbitals.",
    "impossible-electrons": "The electrons do not fit the orbitals or the multiplicity.",
    "no-core-energy": "An FCIDUMP file has no core energy.",
    "symmetry-ignored": "`ORBSYM` does not fit the integrals.",
    "orbitals-unsorted": "The first orbitals of the file do not make the lowest determinant.",
  },
  present,
};
