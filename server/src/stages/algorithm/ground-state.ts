import type { Expansion } from "../../chemistry/ci/expansion";
import type { Descent } from "../../numerics/optimizers/descent";
import { ansatzExcerpt } from "../../quantum/algorithms/excerpt";
import type { OptimizerOptions } from "../../quantum/algorithms/minimize";
import { observe, observeSparse } from "../../quantum/algorithms/observables";
import type { Simulator } from "../../quantum/algorithms/simulation/simulator";
import { runVqe, type VqeOptions } from "../../quantum/algorithms/vqe";
import type { Ansatz } from "../../quantum/ansatz/ansatz";
import type { RunContext } from "../framework/contexts";
import { checkpointOf } from "./checkpoint";
import type { AlgorithmProduct, Optimum } from "./product";
import type { OptimizerSettings } from "./settings";
import { simulatorFor } from "./simulator";
import { warnAboutState, warnIfOtherState } from "./warnings";

/** An ansatz of gates has many local minima. */
const DEFAULT_STARTS = { excitations: 1, gates: 4 };

function optimizerOptions({
  optimizer,
  tolerance,
  max_iterations: maxIterations,
  seed,
}: OptimizerSettings): OptimizerOptions {
  return { optimizer, tolerance, maxIterations, seed };
}

/** The angles of the neighbouring point of a scan, if they belong to the same steps. */
function carriedAngles(ansatz: Ansatz, context: RunContext): readonly number[] | undefined {
  const other = context.neighbour("ansatz")?.ansatz;
  const angles = context.neighbour("algorithm")?.parameters;
  if (!other || angles?.length !== ansatz.initial.length) return undefined;
  const shapeOf = (each: Ansatz): string => JSON.stringify(each.kind === "gates" ? each.circuit.qubits : each.steps);
  return shapeOf(other) === shapeOf(ansatz) ? angles : undefined;
}

export function vqeOptions(settings: OptimizerSettings, context: RunContext): VqeOptions {
  const { ansatz, mayStartAtZero } = context.product("ansatz");
  const carried = carriedAngles(ansatz, context);
  // Small amplitudes are always better than none, and the comparison costs two energies.
  const doubtful = mayStartAtZero && ansatz.initial.some((angle) => Math.abs(angle) > 0.15);
  return {
    ...optimizerOptions(settings),
    starts: settings.starts ?? DEFAULT_STARTS[ansatz.kind],
    penalties: { spin: settings.spin_penalty },
    alternatives: [...(carried ? [carried] : []), ...(doubtful ? [ansatz.initial.map(() => 0)] : [])],
  };
}

function casciState(context: RunContext): Expansion | undefined {
  return context.optionalProduct("classical")?.casci?.[0]?.leading;
}

/** What the state is at the end of a descent, with a warning for each thing that is wrong with it. */
export function optimumOf(
  simulator: Simulator,
  { position, converged, history }: Descent,
  context: RunContext,
): Optimum {
  const { ansatz, growth } = context.product("ansatz");
  const optimum = { ...observe(simulator, ansatz, position, casciState(context)), converged, history };
  warnAboutState(optimum, context);
  return { ...optimum, converged: converged && growth?.converged !== false };
}

export function descend(simulator: Simulator, settings: OptimizerSettings, context: RunContext): Descent {
  return runVqe(
    simulator,
    context.product("ansatz").ansatz,
    vqeOptions(settings, context),
    context,
    checkpointOf(context),
  );
}

/** The ansatz at its best angles. One without steps needs no simulator. */
export function solveAnsatz(
  settings: OptimizerSettings,
  context: RunContext,
): { parameters: number[]; optimum: Optimum } {
  const mapping = context.product("mapping");
  const { ansatz, growth } = context.product("ansatz");
  if (ansatz.kind === "excitations" && ansatz.steps.length === 0) {
    const optimum = {
      ...observeSparse(mapping.hamiltonian, ansatz.start, casciState(context)),
      converged: true,
      history: [],
    };
    warnAboutState(optimum, context);
    return { parameters: [], optimum: { ...optimum, converged: growth?.converged !== false } };
  }
  using simulator = simulatorFor(mapping, ansatz, context.memoryBytes);
  const descent = descend(simulator, settings, context);
  return { parameters: [...descent.position], optimum: optimumOf(simulator, descent, context) };
}

export function solveGroundState(settings: OptimizerSettings, context: RunContext): AlgorithmProduct {
  const { parameters, optimum } = solveAnsatz(settings, context);
  warnIfOtherState(optimum, context);
  return {
    ...ansatzExcerpt(context.product("ansatz").ansatz, context.product("mapping")),
    parameters,
    task: { kind: "measure", optimum },
  };
}

export function leaveToBackend(settings: OptimizerSettings, context: RunContext): AlgorithmProduct {
  const { ansatz } = context.product("ansatz");
  if (ansatz.initial.length === 0) return solveGroundState(settings, context);
  return {
    ...ansatzExcerpt(ansatz, context.product("mapping")),
    parameters: ansatz.initial,
    task: { kind: "optimize", options: optimizerOptions(settings), spinPenalty: settings.spin_penalty },
  };
}
