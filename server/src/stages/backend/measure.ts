import type { Backend, Histogram } from "../../quantum/backends/backend";
import { createBackend } from "../../quantum/backends/simulators";
import { twoQubitCount } from "../../quantum/circuit/circuit";
import { qubitHamiltonian } from "../../quantum/mappings/qubit-hamiltonian";
import { noiselessMoments, measure, type MeasurementPlan, planMeasurement } from "../../quantum/measurement/estimator";
import { fixedMeans } from "../../quantum/measurement/fixed-terms";
import { LEAST_SHOTS, splitShots } from "../../quantum/measurement/shots";
import { meanOfShots } from "../../quantum/measurement/experiment";
import { termsOf } from "../../quantum/pauli/pauli-sum";
import { InputError } from "../../support/errors";
import { counted, formatCount } from "../../support/quantities";
import type { RunContext } from "../framework/contexts";
import { type Device, isNoisy, requireRunnable } from "./device";
import type { BackendProduct } from "./product";

const KEPT_OUTCOMES = 16;

/** In hartree. Compiled circuits that are further from the ansatz's energy are wrong. */
const CIRCUIT_TOLERANCE = 1e-6;

/** With fewer shots of a circuit on average, the error bar is itself uncertain. */
const FEW_SHOTS = 30;

/** In hartree. */
const NEGLIGIBLE_ERROR = 1e-9;

/** Noise gives variance also to terms that have none: about this share of what a fully mixed state would. */
const NOISY_SHARE = 0.05;

/** For each group. `variances` are those without noise. */
export function shotsFor({ groups }: MeasurementPlan, variances: readonly number[], device: Device): number[] {
  if (device.shots === Infinity) return groups.map(() => Infinity);
  if (device.shots < LEAST_SHOTS * groups.length) {
    const enough = String(100 * groups.length);
    throw new InputError({
      code: "too-few-shots",
      message: `The energy takes ${counted(groups.length, "measurement circuit")}, and each needs ${LEAST_SHOTS} shots for an error bar. Use at least ${formatCount(LEAST_SHOTS * groups.length)} shots.`,
      at: { setting: "shots" },
      fixes: [{ title: `Use ${enough} shots`, settings: { shots: enough } }],
    });
  }
  const mixedVariance = (group: number): number =>
    groups[group].coefficients.reduce((sum, value) => sum + value ** 2, 0);
  const deviations = variances.map((variance, group) =>
    Math.sqrt(variance + (isNoisy(device) ? NOISY_SHARE * mixedVariance(group) : 0)),
  );
  return splitShots(deviations, device.shots);
}

function mostFrequent({ outcomes, frequencies, shots }: Histogram): Histogram {
  const kept = [...outcomes.keys()]
    .sort((a, b) => frequencies[b] - frequencies[a])
    .slice(0, KEPT_OUTCOMES)
    .sort((a, b) => a - b);
  return {
    outcomes: kept.map((index) => outcomes[index]),
    frequencies: kept.map((index) => frequencies[index]),
    shots,
  };
}

/** `noiseless` is the exact simulator's energy at these angles. */
export function measureEnergy(
  parameters: readonly number[],
  noiseless: number,
  device: Device,
  context: RunContext,
  backend: Backend = createBackend(device.spec),
): BackendProduct {
  requireRunnable(device, context);
  const { task } = context.product("algorithm");
  if (task.kind === "measure" && task.spectrum) {
    const message = `The states of ${task.spectrum.method} come from the exact simulator. This backend measures only the energy of the ansatz's own circuit.`;
    context.warn({ code: "states-not-measured", message });
  }
  const { hamiltonian, encoding } = context.product("mapping");
  const { ansatz } = context.product("ansatz");
  const isSparse = ansatz.kind === "excitations" && ansatz.steps.length === 0 && ansatz.start.determinants.length > 1;
  context.progress({ message: "Grouping the terms" });
  const terms = termsOf(qubitHamiltonian(hamiltonian, encoding));
  const plan = planMeasurement(terms, context.product("compile"), {
    grouping: device.grouping,
    knownMean: isSparse ? fixedMeans(ansatz.start, encoding) : undefined,
    // Noise spoils the cancellations that fitted groups rely on.
    parameters: isNoisy(device) ? undefined : parameters,
  });

  context.progress({ message: `Running ${counted(plan.groups.length, "circuit")}` });
  const { mean = noiseless, variances } = noiselessMoments(plan, parameters);
  if (!(Math.abs(mean - noiseless) < CIRCUIT_TOLERANCE)) {
    throw new Error(`The compiled circuits give ${mean} Ha without noise, but the ansatz has ${noiseless} Ha.`);
  }
  const shots = shotsFor(plan, variances, device);
  const { value, error, histograms } = measure(plan, shots, parameters, backend);
  const expected = Math.sqrt(variances.reduce((sum, variance, group) => sum + variance / shots[group], 0));
  if (device.shots < FEW_SHOTS * plan.groups.length || error < expected / 2 - NEGLIGIBLE_ERROR) {
    const message = `${counted(device.shots, "shot")} over ${counted(plan.groups.length, "circuit")} are too few for rare outcomes to show, so the error bar is unreliable. Use more shots.`;
    context.warn({ code: "too-few-shots", message, at: { setting: "shots" } });
  }

  return {
    energy: { value, error, noiseless },
    experiment: {
      backend: device.spec,
      constant: plan.constant,
      groups: plan.groups.map(({ paulis, coefficients }, group) => ({ paulis, coefficients, shots: shots[group] })),
    },
    groups: plan.groups.map(({ circuit, valueOf }, group) => ({
      ...meanOfShots(histograms[group], valueOf),
      twoQubitGates: twoQubitCount(circuit.preparation) + twoQubitCount(circuit.suffix),
      histogram: mostFrequent(histograms[group]),
    })),
    knownTerms: plan.knownTerms,
  };
}
