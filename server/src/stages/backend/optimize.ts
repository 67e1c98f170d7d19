// VQE with every energy taken from the compiled circuit on the backend.
import type { Descent, Measurable } from "../../numerics/optimizers/descent";
import { CHEMICAL_ACCURACY } from "../../protocol/units";
import type { Checkpoint } from "../../quantum/algorithms/checkpoint";
import { minimizeByValues } from "../../quantum/algorithms/minimize";
import type { Simulator } from "../../quantum/algorithms/simulation/simulator";
import { runVqe } from "../../quantum/algorithms/vqe";
import type { Ansatz } from "../../quantum/ansatz/ansatz";
import { createBackend } from "../../quantum/backends/simulators";
import { countDeviationOperator, spinSquaredOperator } from "../../quantum/mappings/operators";
import { qubitHamiltonian } from "../../quantum/mappings/qubit-hamiltonian";
import { spinSquaredOf } from "../../quantum/mappings/spin-orbitals";
import { NEGLIGIBLE } from "../../quantum/mappings/symmetries";
import { noiselessMoments, measure, planMeasurement } from "../../quantum/measurement/estimator";
import type { PauliTerm } from "../../quantum/pauli/pauli-string";
import { mergeInPlace, sumOf, termsOf } from "../../quantum/pauli/pauli-sum";
import { warningsOnly } from "../../support/monitor";
import { checkpointOf } from "../algorithm/checkpoint";
import { optimumOf } from "../algorithm/ground-state";
import type { Task } from "../algorithm/product";
import { simulatorFor } from "../algorithm/simulator";
import { warnIfOtherState } from "../algorithm/warnings";
import type { RunContext } from "../framework/contexts";
import { type Device, requireRunnable } from "./device";
import { measureEnergy, shotsFor } from "./measure";
import type { BackendProduct } from "./product";

/** In hartree for each squared electron too many or too few. More would drown the energy in shot noise. */
const COUNT_PENALTY = 2;

const EXACT_DESCENT = { optimizer: "lbfgs", tolerance: 1e-4, maxIterations: 200, starts: 1, seed: 0 } as const;

function costTerms(spinPenalty: number, context: RunContext): PauliTerm[] {
  const { hamiltonian, encoding } = context.product("mapping");
  const scaled = (factor: number, terms: PauliTerm[]): PauliTerm[] =>
    terms.map(({ pauli, coefficient }) => ({ pauli, coefficient: factor * coefficient }));
  const spinExcess = [
    ...spinSquaredOperator(encoding),
    { pauli: { x: 0n, z: 0n }, coefficient: -spinSquaredOf(hamiltonian) },
  ];
  const terms = [
    ...termsOf(qubitHamiltonian(hamiltonian, encoding)),
    ...scaled(spinPenalty, spinExcess),
    ...scaled(
      context.product("ansatz").ansatz.kind === "gates" ? COUNT_PENALTY : 0,
      countDeviationOperator(encoding, hamiltonian),
    ),
  ];
  return termsOf(mergeInPlace(sumOf(encoding.qubits, terms), NEGLIGIBLE));
}

/** The same for the same angles, so that a resumed run draws the shots of an uninterrupted one. */
function seedFor(angles: Float64Array, seed: number): number {
  return new Int32Array(angles.slice().buffer).reduce(
    (hash, word) => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1),
    seed + 1,
  );
}

/** Under noise an optimiser can only tell that it sees no more progress. The exact simulator tells what was left. */
function energyLeft(
  simulator: Simulator,
  ansatz: Ansatz,
  { position }: Descent,
  spinPenalty: number,
  context: RunContext,
): number {
  const options = { ...EXACT_DESCENT, penalties: { spin: spinPenalty } };
  const { history, value } = runVqe(simulator, { ...ansatz, initial: [...position] }, options, warningsOnly(context));
  return history[0] - value;
}

export function optimizeOnBackend(
  { options, spinPenalty }: Task & { kind: "optimize" },
  device: Device,
  context: RunContext,
): BackendProduct {
  requireRunnable(device, context);
  const mapping = context.product("mapping");
  const { ansatz } = context.product("ansatz");
  using simulator = simulatorFor(mapping, ansatz, context.memoryBytes);
  const start = Float64Array.from(ansatz.initial);
  const plan = planMeasurement(costTerms(spinPenalty, context), context.product("compile"), {
    grouping: device.grouping,
  });
  // The variances change as the angles move, so the split is made a little away from the start.
  const shots = shotsFor(
    plan,
    noiselessMoments(
      plan,
      start.map((angle) => angle + 0.1),
    ).variances,
    device,
  );
  const objective: Measurable = (angles) =>
    measure(plan, shots, angles, createBackend({ ...device.spec, seed: seedFor(angles, device.spec.seed ?? 0) }));

  const checkpoint: Checkpoint<Descent> = checkpointOf(context);
  const descent = minimizeByValues(objective, start, options, context, checkpoint);
  const optimum = optimumOf(simulator, descent, context);
  warnIfOtherState(optimum, context);

  // The lowest value seen owes something to luck, so the result is measured afresh.
  const parameters = [...descent.position];
  const measured =
    device.spec.kind === "statevector"
      ? { energy: { value: optimum.energy, error: 0 } }
      : measureEnergy(parameters, optimum.energy, device, context);

  const left = descent.converged ? energyLeft(simulator, ansatz, descent, spinPenalty, context) : 0;
  if (left <= Math.max(CHEMICAL_ACCURACY, 2 * measured.energy!.error)) return { ...measured, parameters, optimum };
  const message = `The optimiser saw no more progress on the backend, but without noise these angles lie ${(1000 * left).toPrecision(3)} mHa above the ansatz's nearest minimum. Use more shots or less noise, or another optimizer.`;
  context.warn({ code: "vqe-not-converged", message, at: { stage: "algorithm" } });
  return { ...measured, parameters, optimum: { ...optimum, converged: false } };
}
