// What both fragment methods need of the other stages, and of the size of a fragment.
import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import { casciBytes, casciFits, totalDeterminants } from "../../chemistry/ci/size";
import { ccsdBytes } from "../../chemistry/correlation/size";
import { STAGE_NAMES, type StageName } from "../../protocol/stage-names";
import { InputError } from "../../support/errors";
import type { Place, Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext, OrbitalCounts } from "../framework/contexts";
import type { SolverName } from "./settings";

const SOLVER_STAGES = STAGE_NAMES.slice(STAGE_NAMES.indexOf("active_space"), STAGE_NAMES.indexOf("export"));

export function unsupported(message: string, at?: Place, fixes?: Problem["fixes"]): never {
  throw new InputError({ code: "fragments-unsupported", message, at, fixes });
}

export function checkOtherStages(solver: SolverName, { configuration, forecast, warn }: CheckContext): void {
  if (forecast.molecule?.cell) unsupported("Fragments of a crystal are not supported. Remove fragments, or the cell.");
  if (!["rhf", "rohf"].includes(configuration("scf")?.choice ?? "rhf")) {
    unsupported("Fragments start from restricted Hartree-Fock.", { stage: "scf" }, [
      { title: "Use scf rhf", stage: "scf", choice: "rhf", settings: { functional: null } },
    ]);
  }
  const idle = (stage: StageName, why: string, ...fixes: NonNullable<Problem["fixes"]>): void => {
    if (!configuration(stage)?.written) return;
    const removal = { title: `Remove ${stage}`, stage, removeStage: true } as const;
    warn({
      code: "stage-unused-by-fragments",
      message: `${stage} has no effect: ${why}.`,
      at: { stage },
      fixes: [...fixes, removal],
    });
  };
  idle("orbitals", "each fragment has orbitals of its own");
  if (solver !== "quantum") {
    const fix = { title: "Set solver = quantum", stage: "fragments", settings: { solver: "quantum" } } as const;
    for (const stage of SOLVER_STAGES) idle(stage, `the fragments are solved by ${solver}`, fix);
    return;
  }
  if (configuration("algorithm")?.choice === "resources") {
    unsupported("Fragments need energies, which algorithm resources does not give. Use vqe.", { stage: "algorithm" }, [
      { title: "Use vqe", stage: "algorithm", choice: "vqe" },
    ]);
  }
}

/** Throws an InputError if the solver cannot hold a problem. `whole` asks for all its integrals at once. */
export function requireSize(
  label: string,
  shape: OrbitalCounts,
  solver: SolverName,
  whole: boolean,
  memoryBytes: number,
): void {
  const refuse = (cause: string, advice: string): never => {
    const size = `${counted(shape.alpha + shape.beta, "electron")} in ${counted(shape.orbitals, "orbital")}`;
    throw new InputError({
      code: "fragment-too-large",
      message: `${label} has ${size}, ${cause}. Choose ${advice}.`,
      at: { setting: "groups" },
    });
  };
  const limit = `the memory limit is ${formatBytes(memoryBytes)}`;
  if ((whole || solver === "casci" || solver === "quantum") && shape.orbitals > MAX_HAMILTONIAN_ORBITALS) {
    refuse(`and the limit is ${MAX_HAMILTONIAN_ORBITALS} orbitals`, "smaller groups or a smaller basis");
  }
  const determinants = totalDeterminants(shape);
  if (solver === "casci" && !casciFits(shape, determinants, 1, memoryBytes)) {
    refuse(
      `whose CASCI needs about ${formatBytes(casciBytes(shape, determinants, 1))}; ${limit}`,
      "smaller groups, or solver = ccsd",
    );
  }
  if (solver === "ccsd" && ccsdBytes(shape) > memoryBytes) {
    refuse(`whose CCSD needs about ${formatBytes(ccsdBytes(shape))}; ${limit}`, "smaller groups, or solver = mp2");
  }
}

/** Checks the largest problem, and gives it to the later stages to size themselves by. */
export function forecastLargest(
  problems: readonly (OrbitalCounts & { label: string })[],
  solver: SolverName,
  whole: boolean,
  context: CheckContext,
): { whole: OrbitalCounts } {
  const { label, ...largest } = problems.reduce((a, b) =>
    b.orbitals > a.orbitals || (b.orbitals === a.orbitals && totalDeterminants(b) > totalDeterminants(a)) ? b : a,
  );
  context.hint(`up to (${largest.alpha + largest.beta},${largest.orbitals})`);
  requireSize(label, largest, solver, whole, context.memoryBytes);
  return { whole: largest };
}
