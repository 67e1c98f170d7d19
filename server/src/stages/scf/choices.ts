import type { CheckContext, Forecast } from "../framework/contexts";
import { FUNCTIONAL } from "../framework/functional";
import type { Settings } from "../framework/settings";
import type { Choice } from "../framework/stage";
import { checkCrystal, checkWithoutCell } from "./crystal-check";
import { checkEngine } from "./engine";
import type { ScfProduct } from "./product";
import { CRYSTAL_SETTINGS, SCF_SETTINGS, type ScfValues } from "./settings";
import { checkSize } from "./size";

function check(values: ScfValues, context: CheckContext): Forecast | undefined {
  const { molecule } = context.forecast;
  checkEngine(values, context);
  if (molecule?.cell) return checkCrystal(values, context);
  if (molecule) checkWithoutCell(context);
  checkSize(values.density_fit, context);
  return undefined;
}

function meanField(name: string, extra: Settings, summary: string, help: string): Choice<ScfProduct> {
  const valuesOf = (settings: object): ScfValues => ({ ...settings, unrestricted: name.startsWith("u") }) as ScfValues;
  return {
    name,
    summary,
    help,
    settings: { ...SCF_SETTINGS, ...extra },
    check: (settings, context) => check(valuesOf(settings), context),
    run: async (settings, context) => (await import("./run")).runScf(valuesOf(settings), context),
  };
}

export const rhf = meanField(
  "rhf",
  CRYSTAL_SETTINGS,
  "Restricted Hartree-Fock (ROHF for an open shell)",
  "Both spins share one set of orbitals. With unpaired electrons this is `rohf`.",
);

export const rohf = meanField(
  "rohf",
  CRYSTAL_SETTINGS,
  "Restricted open-shell Hartree-Fock",
  "A high-spin determinant of pure spin. Orbital energies are those of the mean of the two spins' Fock matrices.",
);

export const uhf = meanField(
  "uhf",
  {},
  "Unrestricted Hartree-Fock",
  "Each spin has its own orbitals, which lowers the energy but mixes in higher spin states. A singlet leaves the " +
    "restricted solution only with `stability = follow`. Active spaces are taken from its natural orbitals.",
);

export const rks = meanField(
  "rks",
  { functional: FUNCTIONAL },
  "Restricted Kohn-Sham orbitals (needs PySCF)",
  "DFT, restricted open-shell where there are unpaired electrons. Later stages take its orbitals, not its functional.",
);

export const uks = meanField(
  "uks",
  { functional: FUNCTIONAL },
  "Unrestricted Kohn-Sham orbitals (needs PySCF)",
  "DFT with orbitals for each spin. Later stages take its natural orbitals, not its functional.",
);
