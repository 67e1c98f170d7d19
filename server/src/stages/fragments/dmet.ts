import { functionCounts } from "../../chemistry/fragments/functions";
import { pairCount } from "../../chemistry/hamiltonian";
import { counted, formatCount } from "../../support/quantities";
import type { CheckContext, Forecast, RunContext } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import { checkOtherStages, forecastLargest, unsupported } from "./check";
import { groupsOf } from "./groups";
import type { FragmentsProduct } from "./product";
import { DMET_SETTINGS, type DmetValues } from "./settings";

/** The fit diagonalises a matrix of this size at each step. */
const MAX_POTENTIAL_ELEMENTS = 1000;
/** Electrons. An excess of this size shifts the energy by about as many hartree. */
const NOTABLE_EXCESS = 1e-4;

/** The fragments' density matrices come from the ansatz's state in the impurity's own orbitals. */
function checkQuantumSolver({ configuration }: CheckContext): void {
  const [space, algorithm] = [configuration("active_space"), configuration("algorithm")];
  if (space && (space.settings.optimize || !["full", "cas", "select"].includes(space.choice))) {
    unsupported(
      "DMET keeps each impurity's Hartree-Fock orbitals. Use active_space full, cas or select, without optimize.",
      { stage: "active_space" },
    );
  }
  if (["hardware_efficient", "circuit"].includes(configuration("ansatz")?.choice ?? "")) {
    unsupported(
      "DMET counts the electrons on each fragment, and this ansatz does not keep their number. Use one of excitations, such as uccsd.",
      { stage: "ansatz" },
    );
  }
  if (algorithm && (algorithm.choice !== "vqe" || algorithm.settings.on_backend)) {
    unsupported(
      "DMET needs the state of plain VQE, optimised without noise. Use algorithm vqe, and let the backend only measure.",
      { stage: "algorithm" },
    );
  }
}

function check(settings: DmetValues, context: CheckContext): Forecast | undefined {
  const { molecule, basis, whole } = context.forecast;
  checkOtherStages(settings.solver, context);
  if (settings.solver === "quantum") checkQuantumSolver(context);
  if (!molecule || !basis || !whole) return { whole: undefined };
  const groups = groupsOf(context.self, molecule.atoms);
  if (groups.length > 1 && whole.alpha !== whole.beta) {
    unsupported(
      "For an open shell, DMET takes a single impurity. Give one group, which holds the unpaired electrons.",
      { setting: "groups" },
    );
  }
  const sizes = functionCounts(basis, groups);
  const elements = sizes.reduce((sum, size) => sum + pairCount(size), 0);
  const oneShot = [{ title: "Use one-shot DMET", settings: { self_consistent: null } }];
  if (settings.self_consistent && groups.length === 1) {
    unsupported(
      "A single impurity has nothing to be consistent with. Give groups for all atoms, or use one shot.",
      { setting: "self_consistent" },
      oneShot,
    );
  }
  if (settings.self_consistent && elements > MAX_POTENTIAL_ELEMENTS) {
    const cause = `The potential would have ${formatCount(elements)} elements, and the limit is ${formatCount(MAX_POTENTIAL_ELEMENTS)}.`;
    unsupported(`${cause} Choose smaller groups, or use one shot.`, { setting: "self_consistent" }, oneShot);
  }
  context.hint(counted(groups.length, "fragment"));
  // A fragment of n orbitals is entangled with at most n filled and n empty ones. Every singly occupied orbital is kept.
  const problems = sizes.map((size, k) => {
    const [beta, open] = [Math.min(size, whole.beta), whole.alpha - whole.beta];
    return {
      label: `Fragment ${k + 1} with its bath`,
      alpha: beta + open,
      beta,
      orbitals: beta + open + Math.min(size, whole.orbitals - whole.alpha),
    };
  });
  return forecastLargest(problems, settings.solver, true, context);
}

async function run(settings: DmetValues, context: RunContext): Promise<FragmentsProduct> {
  const [{ solveDmet }, { circuitFigures, meanFieldOf, solverFor }] = await Promise.all([
    import("../../chemistry/fragments/dmet"),
    import("./solver"),
  ]);
  const meanField = meanFieldOf(context);
  const groups = groupsOf(context.self, meanField.system.molecule.atoms);
  const options = {
    groups,
    selfConsistent: settings.self_consistent,
    maxCycles: settings.max_iterations,
    memoryBytes: context.memoryBytes,
  };
  const { energy, error, chemicalPotential, mismatches, parts } = await solveDmet(
    meanField,
    options,
    solverFor(settings.solver, context),
    context,
  );
  if (chemicalPotential && Math.abs(chemicalPotential.excess) > NOTABLE_EXCESS) {
    const message =
      `The fragments' electrons miss the molecule's by ${chemicalPotential.excess.toExponential(1)}, as the solver's state jumps with the ` +
      "chemical potential, and the energy may be off by as many hartree. Tighten the solver, or choose other groups.";
    context.warn({ code: "electrons-unbalanced", message });
  }
  const section = {
    method: "dmet",
    solver: settings.solver,
    energy,
    error,
    parts: parts.map(({ solution, ...counts }, k) => ({
      atoms: groups[k].map((atom) => atom + 1),
      energy: solution.values[0],
      ...counts,
      ...circuitFigures(solution),
    })),
    ...(chemicalPotential && { chemical_potential: chemicalPotential.potential }),
    ...(settings.self_consistent && { mismatches: [...mismatches] }),
  };
  return { section, circuits: parts.map(({ solution }) => solution.compiled) };
}

export const dmet = defineChoice({
  name: "dmet",
  summary: "Density matrix embedding: each fragment with a bath from the mean field",
  help:
    "Each fragment is solved with as many bath orbitals as it has Löwdin orbitals, and one chemical potential keeps the " +
    "electron count. Fragments may cut bonds. The energy is not variational. Knizia and Chan, J. Chem. Theory Comput. 2013, 9, 1428.",
  settings: DMET_SETTINGS,
  check,
  run,
});
