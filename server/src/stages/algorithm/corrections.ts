import { runCorrections } from "../classical/corrections-run";
import type { RunContext } from "../framework/contexts";
import type { AlgorithmProduct } from "./product";
import { simulatorFor } from "./simulator";

/** Adds NEVPT2 and AC0 of the optimised state, which must be real. */
export async function withCorrections(
  product: AlgorithmProduct,
  methods: readonly string[],
  context: RunContext,
): Promise<AlgorithmProduct> {
  const { task, parameters = [] } = product;
  if (task.kind !== "measure") return product;
  const { ansatz } = context.product("ansatz");
  using simulator = simulatorFor(context.product("mapping"), ansatz, context.memoryBytes);
  using trial = simulator.trialState(ansatz);
  const vector = trial.prepare(Float64Array.from(parameters)).slice();
  const { nevpt2, ac0 } = await runCorrections(methods, [{ space: simulator.space, vector }], context);
  const { energy } = task.optimum;
  const corrected = { ...(nevpt2 && { nevpt2: energy + nevpt2[0] }), ...(ac0 !== undefined && { ac0: energy + ac0 }) };
  return { ...product, task: { ...task, corrected } };
}
