import type { Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext, Forecast } from "../framework/contexts";
import { cellsOf, isGth, MOST_ORBITALS, MOST_SUPERCELL_FUNCTIONS, windowOf } from "./crystal-mesh";
import { CRYSTAL_SETTINGS, type ScfValues } from "./settings";

function conflict(message: string, setting: string): Problem {
  return {
    code: "crystal-conflict",
    message,
    at: { setting },
    fixes: [{ title: `Remove ${setting}`, settings: { [setting]: null } }],
  };
}

export function checkWithoutCell(context: CheckContext): void {
  for (const setting of context.self.writtenSettings.filter((name) => name in CRYSTAL_SETTINGS)) {
    context.error(conflict(`${setting} is for crystals. Give the molecule a cell, or remove it.`, setting));
  }
}

function noHamiltonian(values: ScfValues, functions: number): Problem {
  const size = `${counted(functions, "orbital")} over the mesh, whose integrals would take ${formatBytes(2 * functions ** 4)}`;
  if (functions > MOST_SUPERCELL_FUNCTIONS) {
    const message = `This crystal has ${size}. Stages after scf take at most ${MOST_SUPERCELL_FUNCTIONS}: use fewer k-points or functions.`;
    return { code: "crystal-too-large", message, at: { setting: "kpoints" } };
  }
  return {
    code: "crystal-too-large",
    message: `This crystal has ${size}. Stages after scf need a window of 1 to ${MOST_ORBITALS} orbitals with some electrons, such as window = [4, 4].`,
    at: values.window && { setting: "window" },
    fixes: [{ title: "Set window = [4, 4]", settings: { window: "[4, 4]" } }],
  };
}

function checkMesh({ stability }: ScfValues, { forecast, configuration, error, warn }: CheckContext): void {
  if (stability === "follow")
    error(conflict("There is no stability analysis on a mesh of k-points. Use a supercell.", "stability"));
  if (forecast.molecule?.multiplicity !== 2 || configuration("molecule")?.writtenSettings.includes("multiplicity"))
    return;
  warn({
    code: "crystal-polarised",
    message:
      "Each cell has an odd electron, and on a mesh their spins are all parallel: a ferromagnet, not a metal. " +
      "Double the cell for a singlet, or write multiplicity = 2 if this is what you mean.",
    at: { setting: "kpoints" },
    fixes: [{ title: "Set multiplicity = 2", stage: "molecule", settings: { multiplicity: "2" } }],
  });
}

/** Gaps between states shrink with the Hamiltonian. */
function warnOfScaledGaps(values: ScfValues, { forecast, configuration, warn }: CheckContext): void {
  const cells = (forecast.molecule?.supercell ?? []).reduce((product, count) => product * count, cellsOf(values));
  const stage = (["classical", "algorithm"] as const).find((name) => Number(configuration(name)?.settings.states) > 1);
  if (cells === 1 || !stage) return;
  const message = `Energies are per cell, so the gaps between states are too. Multiply them by ${cells} for excitation energies.`;
  warn({ code: "gaps-per-cell", message, at: { stage, setting: "states" } });
}

export function checkCrystal(values: ScfValues, context: CheckContext): Forecast {
  const { molecule, basis, whole } = context.forecast;
  if (values.unrestricted || values.functional !== undefined) {
    const fixes = [{ title: "Use rhf", choice: "rhf", settings: { functional: null } }];
    context.error({ code: "crystal-conflict", message: "A crystal is solved by rhf or rohf.", fixes });
  }
  if (molecule?.charge) {
    const message = "A crystal of charged cells has an infinite energy. Make the cell neutral.";
    context.error({ code: "crystal-conflict", message, at: { stage: "molecule", setting: "charge" } });
  }
  if (values.pseudopotential && basis && !isGth(basis)) {
    context.error(
      conflict(
        `${basis.name} is not a GTH basis, so it takes no pseudopotential. Use gth-szv or gth-dzvp.`,
        "pseudopotential",
      ),
    );
  }
  if (cellsOf(values) > 1) checkMesh(values, context);
  warnOfScaledGaps(values, context);
  if (!whole) return {};
  const window = windowOf(values, whole);
  if (window) context.hint(`${counted(window.orbitals, "orbital")} over ${counted(cellsOf(values), "k-point")}`);
  else if (context.configuration("active_space"))
    context.error(noHamiltonian(values, whole.orbitals * cellsOf(values)));
  return { whole: window && { orbitals: window.orbitals, alpha: window.alpha, beta: window.beta } };
}
