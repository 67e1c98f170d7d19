// The SCF of a molecule with a cell, which the PySCF worker solves.
import { type BasisSet, functionCount } from "../../chemistry/basis/basis-set";
import { type SpinCounts, spinCounts } from "../../chemistry/geometry/molecule";
import type { Hamiltonian } from "../../chemistry/hamiltonian";
import { noSymmetry } from "../../chemistry/orbital-set";
import { scfMethod } from "../../chemistry/scf/mean-field";
import type { ElectronicSystem } from "../../chemistry/system";
import { zeros } from "../../numerics/matrix";
import type { Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext, Forecast, OrbitalCounts, RunContext } from "../framework/contexts";
import type { ScfProduct } from "./product";
import { CRYSTAL_SETTINGS, type ScfValues, solverOptions } from "./settings";

const GAMMA = [1, 1, 1];

/** In the Hamiltonian, and in the supercell whose integrals give it. */
const MOST_ORBITALS = 64;
const MOST_SUPERCELL_FUNCTIONS = 400;

interface Window extends OrbitalCounts {
  /** The frozen orbitals below it. */
  readonly first: number;
}

export const isGth = ({ corePotentials = [] }: BasisSet): boolean => corePotentials.some(({ terms }) => !terms);

const cellsOf = ({ kpoints = GAMMA }: ScfValues): number => kpoints[0] * kpoints[1] * kpoints[2];

/** The orbitals of the supercell that go into the Hamiltonian, unless there are too many. */
function windowOf(values: ScfValues, perCell: OrbitalCounts): Window | undefined {
  const [all, alpha, beta] = [perCell.orbitals, perCell.alpha, perCell.beta].map((count) => count * cellsOf(values));
  const [occupied, empty] = values.window ?? [all, all];
  const first = Math.max(0, beta - occupied);
  const orbitals = Math.min(all, alpha + empty) - first;
  const fits = orbitals <= MOST_ORBITALS && all <= MOST_SUPERCELL_FUNCTIONS && alpha > first;
  return fits ? { first, orbitals, alpha: alpha - first, beta: beta - first } : undefined;
}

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

type Integrals = Pick<Hamiltonian, "coreEnergy" | "oneBody" | "twoBody">;

interface Solution extends Pick<ScfProduct, "energy" | "iterations" | "stability" | "nuclearRepulsion"> {
  readonly gap?: number;
  readonly hamiltonian?: Integrals & { readonly energies: number[] };
}

export async function solveCrystal(
  system: ElectronicSystem,
  values: ScfValues,
  context: RunContext,
): Promise<ScfProduct> {
  const spins = spinCounts(system.molecule);
  const window = windowOf(values, { orbitals: functionCount(system.basis), ...spins });
  const mesh = values.kpoints ?? GAMMA;
  const {
    gap,
    hamiltonian: integrals,
    ...solution
  } = await context.python<Solution>("pyscf", "crystal.solve", {
    system,
    mesh,
    options: { ...solverOptions(values), memoryBytes: context.memoryBytes },
    pseudopotential: (values.pseudopotential ?? "gth_pade").replaceAll("_", "-"),
    window: window && [window.first, window.first + window.orbitals],
  });

  const { alpha, beta }: SpinCounts = window ?? spins;
  const energies = integrals?.energies ?? [];
  const symmetry = noSymmetry(energies.length);
  const occupations = energies.map((_, p) => Number(p < alpha) + Number(p < beta));
  const hamiltonian = integrals && {
    ...{ coreEnergy: integrals.coreEnergy, oneBody: integrals.oneBody, twoBody: integrals.twoBody },
    ...{ orbitals: energies.length, alpha, beta, symmetry },
  };
  return {
    ...solution,
    system,
    method: scfMethod(spins, false),
    spinSquared: (system.molecule.multiplicity ** 2 - 1) / 4,
    orbitals: { coefficients: zeros(0, energies.length), energies, occupations, symmetry },
    crystal: { mesh, gap, hamiltonian },
  };
}
