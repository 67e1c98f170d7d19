// VQE, and the two ways from it to excited states.
import { totalStates } from "../../chemistry/ci/size";
import { counted } from "../../support/quantities";
import { checkCorrections, CORRECTION_WORDS } from "../classical/corrections";
import type { CheckContext, OrbitalCounts } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import type { AlgorithmProduct } from "./product";
import { OPTIMIZER_SETTINGS } from "./settings";
import { checkSimulation, type Demand, hasComplexState } from "./size";

export const vqeChoice = defineChoice({
  name: "vqe",
  summary: "Variational quantum eigensolver",
  help: "Minimises the ansatz's energy on an exact simulator, and the backend then measures it (Peruzzo et al., Nat. Commun. 5, 4213, 2014).",
  settings: {
    ...OPTIMIZER_SETTINGS,
    on_backend: {
      type: { kind: "boolean" },
      help: "Takes every energy of the optimisation from the compiled circuit on the backend, with its shots and noise. Much slower; `spsa` suits it.",
      default: false,
    },
    corrections: {
      type: { kind: "list", item: { kind: "word", words: CORRECTION_WORDS } },
      help: "Adds the correlation outside the active space, from the density matrices of the optimised state without noise.",
      otherwise: "none",
      example: "[ac0]",
    },
  },
  check({ on_backend: onBackend, starts = 1, corrections = [] }, context) {
    if (corrections.length > 0 && (onBackend || hasComplexState(context.configuration("ansatz")?.choice))) {
      const message =
        "Corrections need a real state from the exact simulator. Use an ansatz such as uccsd or adapt, without `on_backend`.";
      context.error({ code: "correction-unavailable", message, at: { setting: "corrections" } });
    } else checkCorrections(corrections, "corrections", context);
    if (onBackend && starts > 1) {
      const fixes = [{ title: "Remove `starts`", settings: { starts: null } }];
      context.error({
        code: "one-start-only",
        message: "VQE on the backend has one start. Remove `starts`.",
        at: { setting: "starts" },
        fixes,
      });
    }
    checkSimulation(context, {});
    return undefined;
  },
  async run(settings, context): Promise<AlgorithmProduct> {
    const { leaveToBackend, solveGroundState } = await import("./ground-state");
    if (settings.on_backend) return leaveToBackend(settings, context);
    const product = solveGroundState(settings, context);
    if (!settings.corrections?.length) return product;
    return (await import("./corrections")).withCorrections(product, settings.corrections, context);
  },
});

const STATES = {
  type: { kind: "number", integer: true, min: 1, max: 50 },
  help: "How many states of the molecule's multiplicity to find, the ground state included.",
  default: 2,
} as const;

function checkStates(states: number, demand: Demand, context: CheckContext): undefined {
  const { active } = context.forecast;
  if (active && states > totalStates(active)) {
    const most = totalStates(active);
    context.error({
      code: "too-many-states",
      message: `This active space has ${counted(most, "state")} of the molecule's multiplicity. Ask for fewer, or add orbitals.`,
      at: { setting: "states" },
      fixes: [{ title: `Use states = ${most}`, settings: { states: String(most) } }],
    });
  }
  checkSimulation(context, demand);
}

const promotions = ({ orbitals, alpha, beta }: OrbitalCounts): number => alpha * (orbitals - beta);

/** Each vector of a subspace is held with its image under the Hamiltonian. */
const QSE_DEMAND: Demand = { allIrreps: true, vectors: (shape) => 2 * shape.orbitals ** 2 + promotions(shape) ** 2 };
const vqdDemand = (states: number): Demand => ({
  allIrreps: true,
  vectors: (shape) => 4 * promotions(shape) + 2 * states,
});

export const qseChoice = defineChoice({
  name: "qse",
  summary: "Excited states by subspace expansion",
  help: "After VQE, diagonalises the Hamiltonian among the single and double excitations of its state (McClean et al., Phys. Rev. A 95, 042308, 2017). The matrices come from the exact simulator.",
  settings: { states: STATES, ...OPTIMIZER_SETTINGS },
  check: ({ states }, context) => checkStates(states, QSE_DEMAND, context),
  async run(settings, context): Promise<AlgorithmProduct> {
    const { solveBySubspace } = await import("./excited-states");
    return solveBySubspace(settings, QSE_DEMAND, context);
  },
});

export const vqdChoice = defineChoice({
  name: "vqd",
  summary: "Excited states by variational deflation",
  help: "One VQE for each state, with a penalty on its overlap with those before (Higgott, Wang and Brierley, Quantum 3, 156, 2019). The circuit that is compiled is the first state's.",
  settings: { states: STATES, ...OPTIMIZER_SETTINGS, spin_penalty: { ...OPTIMIZER_SETTINGS.spin_penalty, default: 1 } },
  check: ({ states }, context) => checkStates(states, vqdDemand(states), context),
  async run(settings, context): Promise<AlgorithmProduct> {
    const { solveByDeflation } = await import("./excited-states");
    return solveByDeflation(settings, vqdDemand(settings.states), context);
  },
});
