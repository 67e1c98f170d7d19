import { solveCasci } from "../../chemistry/ci/casci";
import { deflate } from "../../quantum/algorithms/deflation";
import { ansatzExcerpt } from "../../quantum/algorithms/excerpt";
import { expandSubspace, singlesAndDoubles } from "../../quantum/algorithms/subspace";
import { spinSquaredOf } from "../../quantum/mappings/spin-orbitals";
import { counted } from "../../support/quantities";
import type { RunContext } from "../framework/contexts";
import { checkpointOf } from "./checkpoint";
import { descend, optimumOf, vqeOptions } from "./ground-state";
import type { AlgorithmProduct, Spectrum } from "./product";
import type { OptimizerSettings } from "./settings";
import { simulatorFor } from "./simulator";
import type { Demand } from "./size";
import { SPIN_TOLERANCE } from "./warnings";

type Settings = OptimizerSettings & { readonly states: number };

/** In hartree, about 0.3 eV. Further from CASCI, a state has been missed or is poorly described. */
const STATE_TOLERANCE = 0.01;

const OVERLAP_TOLERANCE = 0.01;

/** The lowest of the states found, beside CASCI's. Either method can pass over a state, and only CASCI shows that. */
function spectrumOf(
  method: Spectrum["method"],
  found: Spectrum["states"],
  count: number,
  context: RunContext,
): Spectrum {
  const { hamiltonian } = context.product("mapping");
  const known = context.optionalProduct("classical")?.casci ?? [];
  const exact = (known.length >= count ? known.slice(0, count) : solveCasci(hamiltonian, { states: count })).map(
    ({ energy }) => energy,
  );
  const states = found
    .map(({ energy, spinSquared }) => ({ energy, spinSquared }))
    .sort((a, b) => a.energy - b.energy)
    .slice(0, exact.length);

  const warn = (code: string, message: string): void => context.warn({ code, message, at: { setting: "states" } });
  if (states.length < count) {
    warn(
      "doubtful-states",
      `${method} found ${counted(states.length, "state")} of the ${count} asked for. Ask for fewer, or use a larger ansatz.`,
    );
  }
  const far = states.findIndex(({ energy }, index) => Math.abs(energy - exact[index]) > STATE_TOLERANCE);
  if (far >= 0) {
    const gap = (1000 * Math.abs(states[far].energy - exact[far])).toFixed(0);
    warn(
      "doubtful-states",
      `State ${far + 1} of ${method} is ${gap} mHa from that of CASCI: a state was missed, or is poorly described. Use a larger ansatz, or the other of qse and vqd.`,
    );
  }
  const spin = spinSquaredOf(hamiltonian);
  const mixed = states.findIndex(({ spinSquared }) => Math.abs(spinSquared - spin) > SPIN_TOLERANCE);
  if (mixed >= 0) {
    warn(
      "wrong-spin",
      `State ${mixed + 1} of ${method} has ⟨S²⟩ = ${states[mixed].spinSquared.toFixed(3)}, not ${spin}. Raise \`spin_penalty\`, or use a larger ansatz.`,
    );
  }
  return { method, states, exact };
}

export function solveBySubspace(settings: Settings, demand: Demand, context: RunContext): AlgorithmProduct {
  const mapping = context.product("mapping");
  const { ansatz } = context.product("ansatz");
  using simulator = simulatorFor(mapping, ansatz, context.memoryBytes, demand);
  const descent = descend(simulator, settings, context);
  const optimum = optimumOf(simulator, descent, context);

  context.progress({ message: "Expanding the subspace" });
  using trial = simulator.trialState(ansatz);
  const found = expandSubspace(
    simulator,
    trial.prepare(descent.position),
    singlesAndDoubles(mapping.hamiltonian),
    settings.states,
  );
  const spectrum = spectrumOf("QSE", found, settings.states, context);
  return {
    ...ansatzExcerpt(ansatz, mapping),
    parameters: [...descent.position],
    task: { kind: "measure", optimum, spectrum },
  };
}

export function solveByDeflation(settings: Settings, demand: Demand, context: RunContext): AlgorithmProduct {
  const mapping = context.product("mapping");
  const { ansatz } = context.product("ansatz");
  using simulator = simulatorFor(mapping, ansatz, context.memoryBytes, demand);
  const options = { ...vqeOptions(settings, context), states: settings.states };
  const all = deflate(simulator, ansatz, options, context, checkpointOf(context));
  const found = all.toSorted((a, b) => a.energy - b.energy).slice(0, settings.states);

  const overlap = Math.max(...found.map((state) => state.overlap));
  if (overlap > OVERLAP_TOLERANCE) {
    const message = `Two states of VQD overlap by ${(100 * overlap).toFixed(0)}%, so they are not distinct. Use a larger ansatz, or fewer states.`;
    context.warn({ code: "doubtful-states", message });
  }
  const [{ descent }] = all;
  const { history } = found.find((state) => !state.descent.converged)?.descent ?? descent;
  const optimum = optimumOf(
    simulator,
    { ...descent, history, converged: found.every((state) => state.descent.converged) },
    context,
  );
  const spectrum = spectrumOf("VQD", found, settings.states, context);
  return {
    ...ansatzExcerpt(ansatz, mapping),
    parameters: [...descent.position],
    task: { kind: "measure", optimum, spectrum },
  };
}
