import { seededRandom } from "../../numerics/random";
import { energyOfOutcome, resolutionOf } from "../../quantum/algorithms/phase-estimation/plan";
import { heaviestPeak, outcomeProbabilities, spectralLines } from "../../quantum/algorithms/phase-estimation/spectrum";
import type { Histogram } from "../../quantum/backends/backend";
import { randomSharing } from "../../quantum/backends/draws";
import { sample } from "../../quantum/backends/sample";
import { addToTally, histogramOf } from "../../quantum/backends/shots";
import { createBackend } from "../../quantum/backends/simulators";
import { bindParameters } from "../../quantum/circuit/circuit";
import { decompose } from "../../quantum/compiler/decompose";
import { InputError } from "../../support/errors";
import { formatCount } from "../../support/quantities";
import type { Task } from "../algorithm/product";
import type { RunContext } from "../framework/contexts";
import { type Device, isNoisy } from "./device";
import type { BackendProduct } from "./product";

/** A heaviest peak with less than this share of the shots may owe its rank to chance or to noise. */
const CLEAR_PEAK = 0.3;

function drawShots({ outcomes, frequencies }: Histogram, { shots, spec }: Device): Histogram {
  const tally = new Map<number, number>();
  const sharing = randomSharing(seededRandom(spec.seed ?? 0));
  sharing.spread(
    shots,
    outcomes.length,
    (index) => frequencies[index],
    (index, share) => addToTally(tally, outcomes[index], share),
  );
  return histogramOf(tally, shots);
}

/** Noise acts on every gate, so the whole compiled circuit must run. */
function sampleWithNoise(device: Device, context: RunContext): Histogram {
  const { circuit, parameters = [], scale } = context.product("compile");
  if (scale !== undefined) {
    const gates = formatCount(Number((scale * circuit.gates.length).toPrecision(2)));
    const message = `Phase estimation at this precision has about ${gates} gates, too many to simulate with noise. Remove the noise, or use a coarser \`precision\`.`;
    throw new InputError({ code: "simulation-too-long", message });
  }
  return sample(createBackend(device.spec), [
    { preparation: bindParameters(circuit, parameters), shots: device.shots },
  ])[0];
}

export function estimatePhase(
  { plan, preparation }: Task & { kind: "phase" },
  device: Device,
  context: RunContext,
): BackendProduct {
  const noisy = isNoisy(device) ? sampleWithNoise(device, context) : undefined;
  const input = bindParameters(decompose(preparation), context.product("algorithm").parameters ?? []);
  const exact = outcomeProbabilities(spectralLines(input, plan, context), plan);
  const histogram = noisy ?? (device.shots === Infinity ? exact : drawShots(exact, device));
  const { outcome, share } = heaviestPeak(histogram);
  const value = energyOfOutcome(plan, outcome);

  const resolution = resolutionOf(plan);
  const casci = context.optionalProduct("classical")?.casci?.[0]?.energy;
  const warn = (message: string): void => context.warn({ code: "unclear-phase", message, at: { stage: "algorithm" } });
  if (casci !== undefined && Math.abs(value - casci) > 2 * resolution + Math.min(plan.trotterBound, resolution)) {
    const remedy = "Use an ansatz closer to the ground state, more shots or Trotter steps, or less noise.";
    warn(
      `The heaviest peak of phase estimation is ${(1000 * Math.abs(value - casci)).toPrecision(3)} mHa from the CASCI ground state. ${remedy}`,
    );
  } else if (share < CLEAR_PEAK) {
    warn(
      `Only ${(100 * share).toFixed(0)}% of the shots fall in the heaviest peak, which need not be the ground state. Use an ansatz closer to it.`,
    );
  }
  const noiseless = device.spec.kind === "statevector" ? undefined : energyOfOutcome(plan, heaviestPeak(exact).outcome);
  return { energy: { value, error: resolution / 2, noiseless }, phases: { histogram, share } };
}
