import { MAX_HAMILTONIAN_ORBITALS } from "../../chemistry/active-space/active-space";
import type { CiShape } from "../../chemistry/ci/size";
import { ccsdBytes } from "../../chemistry/correlation/size";
import type { Problem } from "../../support/problem";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext } from "../framework/contexts";
import { casciCost, casciObstacle, statesObstacle } from "./casci-size";
import { checkCorrections } from "./corrections";
import { casciDemand, type ClassicalValues, MOST_DENSITY_ORBITALS } from "./settings";
import { listedDeterminants } from "./within";

/** The two sparse matrices, Davidson's vectors and the list itself, for a determinant with typical connections. */
const BYTES_PER_SELECTED = 6000;

/** What stands in the way of everything but CASCI. A run asks again, as only it knows the size of an automatic space. */
export function sizeObstacles(
  settings: ClassicalValues,
  shape: CiShape,
  memoryBytes: number,
  unrestricted: boolean,
): Problem[] {
  const { methods = [], determinants } = settings;
  const problems: Problem[] = [];
  const place = (method: string): Problem["at"] => ({
    setting: "methods",
    index: methods.findIndex((each) => each === method),
  });
  const limitOrbitals = (what: string, most: number, at: Problem["at"]): void => {
    if (shape.orbitals <= most) return;
    const message = `${what} takes at most ${most} orbitals, and the active space has ${shape.orbitals}. Choose a smaller one.`;
    problems.push({ code: "method-too-large", message, at });
  };
  const limitBytes = (what: string, bytes: number, advice: string, at: Problem["at"]): void => {
    if (bytes <= memoryBytes) return;
    const message = `${what} needs about ${formatBytes(bytes)}; the memory limit is ${formatBytes(memoryBytes)}. Raise it, or ${advice}.`;
    problems.push({ code: "method-too-large", message, at });
  };
  if (methods.includes("sci")) {
    limitOrbitals("Selected CI", MAX_HAMILTONIAN_ORBITALS, place("sci"));
    const what = `Selected CI with ${counted(determinants, "determinant")}`;
    limitBytes(what, BYTES_PER_SELECTED * determinants, "ask for fewer", { setting: "determinants" });
  }
  if (methods.includes("ccsd")) {
    const bytes = ccsdBytes(shape, unrestricted || shape.alpha !== shape.beta);
    limitBytes(`CCSD on ${counted(shape.orbitals, "orbital")}`, bytes, "choose a smaller active space", place("ccsd"));
  }
  if (settings.within) limitOrbitals("A list of determinants", MAX_HAMILTONIAN_ORBITALS, { setting: "within" });
  if (settings.density_matrices)
    limitOrbitals("The two-body density", MOST_DENSITY_ORBITALS, { setting: "density_matrices" });
  if (settings.double_factorization)
    limitOrbitals("Double factorisation", MAX_HAMILTONIAN_ORBITALS, { setting: "double_factorization" });
  return problems;
}

export function checkClassical(settings: ClassicalValues, context: CheckContext): undefined {
  const { methods, states = 1 } = settings;
  for (const setting of ["determinants", "precision"].filter((name) => context.self.writtenSettings.includes(name))) {
    if (methods?.includes("sci")) continue;
    context.warn({
      code: "sci-setting-unused",
      message: `\`${setting}\` is a setting of selected CI, and does nothing unless \`methods\` has sci.`,
      at: { setting },
      fixes: [{ title: "Add sci", settings: { methods: `[${[...(methods ?? []), "sci"].join(", ")}]` } }],
    });
  }

  checkCorrections(methods ?? [], "methods", context);
  const { active } = context.forecast;
  if (!active) return;
  if (settings.within) listedDeterminants(settings.within, active);
  const unrestricted = context.configuration("scf")?.choice === "uhf";
  for (const problem of sizeObstacles(settings, active, context.memoryBytes, unrestricted)) context.error(problem);
  const demand = casciDemand(settings, context);
  if (demand === "no") return;
  context.hint(casciCost(active, states, context));
  const obstacle = statesObstacle(active, states) ?? casciObstacle(active, states, context);
  if (obstacle && demand === "required") context.error(obstacle);
  // With nothing after it, a skipped CASCI would leave the workflow without the result that it was written for.
  const isLast = !context.configuration("mapping") && !context.configuration("export");
  if (obstacle && demand === "if it fits" && isLast) {
    const at = { stage: context.self.written ? "classical" : "active_space" } as const;
    const useSci = { title: "Use selected CI", stage: "classical", settings: { methods: "[sci]" } } as const;
    const fixes = [...(active.orbitals <= MAX_HAMILTONIAN_ORBITALS ? [useSci] : []), ...obstacle.fixes!];
    context.warn({ code: "casci-skipped", message: `CASCI will be skipped. ${obstacle.message}`, at, fixes });
  }
}
