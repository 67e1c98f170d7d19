import { phaseEstimationCircuit } from "../../quantum/algorithms/phase-estimation/circuit";
import { planPhaseEstimation } from "../../quantum/algorithms/phase-estimation/plan";
import { circuitFor } from "../../quantum/ansatz/to-circuit";
import { MAX_CLASSICAL_BITS } from "../../quantum/backends/limits";
import { qubitHamiltonian } from "../../quantum/mappings/qubit-hamiltonian";
import { InputError } from "../../support/errors";
import type { RunContext } from "../framework/contexts";
import type { ValuesOf } from "../framework/settings";
import { solveAnsatz } from "./ground-state";
import type { AlgorithmProduct } from "./product";
import type { QPE_SETTINGS } from "./qpe";

export function preparePhaseEstimation(settings: ValuesOf<typeof QPE_SETTINGS>, context: RunContext): AlgorithmProduct {
  const mapping = context.product("mapping");
  const { ansatz } = context.product("ansatz");
  const { variant, precision, trotter_steps: steps } = settings;
  const plan = planPhaseEstimation(qubitHamiltonian(mapping.hamiltonian, mapping.encoding), variant, precision, steps);
  if (plan.bits > MAX_CLASSICAL_BITS) {
    const message = `This precision needs ${plan.bits} bits of phase, and the limit is ${MAX_CLASSICAL_BITS}. Ask for less, or freeze the core.`;
    throw new InputError({ code: "simulation-too-large", message, at: { setting: "precision" } });
  }

  const { parameters, optimum } = solveAnsatz(settings, context);
  const preparation = circuitFor(ansatz, mapping);
  return {
    ...phaseEstimationCircuit(preparation, plan),
    parameters,
    task: { kind: "phase", optimum, plan, preparation },
  };
}
