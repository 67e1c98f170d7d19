import { type Growth, growAnsatz } from "../../quantum/algorithms/adapt/adapt";
import { type ExcitationAnsatz, referenceState } from "../../quantum/ansatz/ansatz";
import { type Operator, parameterCount, stepsFor } from "../../quantum/ansatz/pools";
import { circuitFor } from "../../quantum/ansatz/to-circuit";
import { twoQubitCount } from "../../quantum/circuit/circuit";
import { compile } from "../../quantum/compiler/compile";
import { InputError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import { counted } from "../../support/quantities";
import { checkpointOf } from "../algorithm/checkpoint";
import { simulatorFor } from "../algorithm/simulator";
import type { RunContext } from "../framework/contexts";
import type { ValuesOf } from "../framework/settings";
import type { MappingProduct } from "../mapping/product";
import type { ADAPT_SETTINGS } from "./adapt";
import type { AnsatzProduct } from "./product";

const NO_TARGET: Problem = {
  code: "casci-needed",
  message:
    "`target_error` is measured against CASCI, which cannot hold this active space. Remove it to stop by `gradient`, or choose a smaller space.",
  at: { setting: "target_error" },
  fixes: [{ title: "Stop by the gradient", settings: { target_error: null } }],
};

function compiledGates(operators: readonly Operator[], ansatz: ExcitationAnsatz, mapping: MappingProduct): number {
  const initial = operators.flatMap((operator) => new Array<number>(parameterCount(operator)).fill(0));
  const { circuit } = compile(circuitFor({ ...ansatz, steps: stepsFor(operators), initial }, mapping), { level: 2 });
  return twoQubitCount(circuit);
}

function shortfall({ ending, rounds }: Growth, casci: number | undefined): Problem {
  const { operators, energy } = rounds[rounds.length - 1];
  const gap = casci === undefined ? "" : `, ${(energy - casci).toExponential(1)} Ha above CASCI`;
  const cause =
    ending === "full"
      ? "Raise `max_operators`, or ask for less accuracy."
      : "No operator of the pool lowers the energy further. Try another pool, or other orbitals.";
  const message = `ADAPT-VQE did not converge: it stopped at ${counted(operators, "operator")}${gap}. ${cause}`;
  return { code: "adapt-not-converged", message };
}

export function runAdapt(settings: ValuesOf<typeof ADAPT_SETTINGS>, context: RunContext): AnsatzProduct {
  const mapping = context.product("mapping");
  const { target_error: targetError } = settings;
  const casci = context.optionalProduct("classical")?.casci?.[0]?.energy;
  if (targetError !== undefined && casci === undefined) throw new InputError(NO_TARGET);
  const empty: ExcitationAnsatz = {
    kind: "excitations",
    start: referenceState(mapping.hamiltonian),
    steps: [],
    initial: [],
  };
  using simulator = simulatorFor(mapping, empty, context.memoryBytes);
  const spinPenalty = context.configuration("algorithm")?.settings.spin_penalty;
  const options = {
    pool: settings.pool,
    targetEnergy: targetError === undefined ? undefined : casci! + targetError,
    gradient: settings.gradient,
    tolerance: Math.min(1e-5, settings.gradient / 10, Math.sqrt(targetError ?? 1) / 300),
    maxOperators: settings.max_operators,
    spinPenalty: typeof spinPenalty === "number" ? spinPenalty : 0,
    twoQubitGates: (operators: readonly Operator[]) => compiledGates(operators, empty, mapping),
  };
  const growth = growAnsatz(simulator, options, context, checkpointOf(context));
  const converged = growth.ending === "converged";
  if (!converged) context.warn(shortfall(growth, casci));
  return { title: "ADAPT", ansatz: growth.ansatz, growth: { rounds: growth.rounds, converged } };
}
