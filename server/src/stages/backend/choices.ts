import type { BackendSpec } from "../../quantum/backends/backend";
import { MAX_DENSITY_MATRIX_QUBITS } from "../../quantum/backends/limits";
import { SEED_TYPE } from "../algorithm/settings";
import type { CheckContext, RunContext } from "../framework/contexts";
import type { Setting, ValuesOf } from "../framework/settings";
import { defineChoice } from "../framework/stage";
import { type Device, requireFewJobs, requireQubitsFit } from "./device";
import type { BackendProduct } from "./product";

const probability = (help: string) =>
  ({ type: { kind: "number", min: 0, max: 1 }, help, default: 0 }) as const satisfies Setting;

const SHOTS = { kind: "number", integer: true, min: 1, max: 1e12 } as const;

const MEASURING = {
  seed: {
    type: SEED_TYPE,
    help: "The same seed gives the same shots.",
    default: 0,
  },
  grouping: {
    type: {
      kind: "word",
      words: {
        commuting: "Terms that commute share a circuit. The fewest shots, for some more two-qubit gates.",
        qubitwise:
          "Terms that agree on each qubit share a circuit. No more two-qubit gates, but more circuits and shots.",
      },
    },
    help: "Which terms of the Hamiltonian are measured together.",
    default: "commuting",
  },
  depolarizing_1q: probability("The probability that a one-qubit gate leaves its qubit fully mixed."),
  depolarizing_2q: probability("The probability that a two-qubit gate leaves its qubits fully mixed."),
  amplitude_damping: probability("The probability of decay from 1 to 0, for each qubit of each gate."),
  phase_damping: probability("Coherences shrink by √(1 − this), for each qubit of each gate."),
  readout_error: {
    ...probability("The probability that a measured bit is recorded flipped."),
    type: { kind: "number", min: 0, max: 0.5 },
  },
  max_shots: {
    type: SHOTS,
    help: "The most shots of one circuit in one job. More are split over several jobs.",
    otherwise: "no limit",
    example: "8192",
  },
} as const;

function deviceOf(kind: BackendSpec["kind"], settings: ValuesOf<typeof MEASURING>, shots: number): Device {
  const noise = {
    depolarizing1q: settings.depolarizing_1q,
    depolarizing2q: settings.depolarizing_2q,
    amplitudeDamping: settings.amplitude_damping,
    phaseDamping: settings.phase_damping,
    readoutError: settings.readout_error,
  };
  return {
    spec: { kind, seed: settings.seed, noise, maxShots: settings.max_shots },
    shots,
    grouping: settings.grouping,
  };
}

function checkDevice(kind: BackendSpec["kind"], context: CheckContext): undefined {
  const { forecast, configuration, memoryBytes, self } = context;
  const algorithm = configuration("algorithm");
  if (algorithm?.choice === "resources") {
    // Only the grouping matters to the count of shots.
    if (!self.written || self.writtenSettings.includes("grouping")) return;
    const message =
      "`algorithm resources` runs nothing, so this backend has no effect. Remove it, or choose another algorithm.";
    context.warn({ code: "no-effect", message, fixes: [{ title: "Remove the backend", removeStage: true }] });
  } else if (kind !== "statevector" || algorithm?.settings.on_backend === true) {
    const { active, qubits } = forecast;
    if (active && qubits !== undefined) requireQubitsFit(kind, active, qubits, memoryBytes);
  }
}

async function runOn(device: Device, context: RunContext): Promise<BackendProduct> {
  const { runTask } = await import("./run");
  return runTask(device, context);
}

export const statevectorChoice = defineChoice({
  name: "statevector",
  summary: "The exact energy of the circuit's state",
  help: "No shots and no noise. An ansatz of excitations is simulated among determinants, so the number of qubits is no limit.",
  settings: {},
  check: (_, context) => checkDevice("statevector", context),
  run: (_, context) => runOn({ spec: { kind: "statevector" }, shots: Infinity, grouping: "commuting" }, context),
});

export const samplerChoice = defineChoice({
  name: "sampler",
  summary: "Shots from each measurement circuit, with optional noise",
  help: "Runs the compiled gates and draws shots, as a device would. Terms are measured in groups, shots are split by variance, and the error bar is one standard error.",
  settings: { shots: { type: SHOTS, help: "In all, over every measurement circuit.", default: 100_000 }, ...MEASURING },
  check(settings, context) {
    requireFewJobs(settings.shots, settings.max_shots);
    return checkDevice("sampler", context);
  },
  run: (settings, context) => runOn(deviceOf("sampler", settings, settings.shots), context),
});

export const densityMatrixChoice = defineChoice({
  name: "density_matrix",
  summary: "The exact mean under noise",
  help: `Follows the density matrix through the compiled gates and their noise, for up to ${MAX_DENSITY_MATRIX_QUBITS} qubits.`,
  settings: {
    shots: {
      type: SHOTS,
      help: "In all, over every measurement circuit.",
      otherwise: "exact probabilities",
      example: "100000",
    },
    ...MEASURING,
  },
  check(settings, context) {
    requireFewJobs(settings.shots, settings.max_shots);
    return checkDevice("density_matrix", context);
  },
  run: (settings, context) => runOn(deviceOf("density_matrix", settings, settings.shots ?? Infinity), context),
});
