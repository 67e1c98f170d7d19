import { InputError } from "../../support/errors";
import { samplerChoice } from "../backend/choices";
import { requireFewJobs, requireQubitsFit } from "../backend/device";
import type { BackendProduct } from "../backend/product";
import type { CheckContext } from "../framework/contexts";
import { requirePython } from "../framework/python";
import type { Settings, ValuesOf } from "../framework/settings";
import { defineChoice } from "../framework/stage";

const AER = "qiskit.AerBackend";

/** They run on this machine. Every other backend is taken to be remote, and to cost money. */
export const LOCAL_BACKENDS: readonly string[] = [AER, "qulacs.QulacsBackend"];

export const NOISE_SETTINGS = ["depolarizing_1q", "depolarizing_2q", "readout_error"] as const;

export const PYTKET_CODES = {
  "pytket-backend": "The pytket backend is not installed, cannot be opened, or does not suit the workflow.",
  "pytket-job": "A job on a pytket backend failed, or could not be collected.",
  "pytket-recompiled": "pytket added two-qubit gates to fit the circuits to its backend.",
};

const { shots, seed, grouping, depolarizing_1q, depolarizing_2q, readout_error, max_shots } = samplerChoice.settings;

const SETTINGS = {
  name: {
    type: { kind: "text" },
    default: AER,
    example: '"qulacs.QulacsBackend"',
    help: "The backend's module and class, with or without `pytket.extensions.` before it.",
  },
  device: {
    type: { kind: "text" },
    otherwise: "none",
    example: '"H2-1E"',
    help: "The first argument of the backend's class, which for a vendor's backend names the device.",
  },
  options: {
    type: { kind: "list", item: { kind: "text" } },
    default: [],
    example: '["simulation_method = matrix_product_state"]',
    help: 'Further arguments of the class, each as `"key = value"`. Log in with the vendor\'s own library, never here.',
  },
  level: {
    type: { kind: "number", integer: true, min: 0, max: 3 },
    otherwise: "circuits that fit the backend go as they are, and others at level 0",
    example: "2",
    help: "The level at which pytket compiles each circuit for the backend.",
  },
  shots: { ...shots, default: 10_000 },
  ...{ seed, grouping, depolarizing_1q, depolarizing_2q, readout_error, max_shots },
} as const satisfies Settings;

export type PytketSettings = ValuesOf<typeof SETTINGS>;

export function backendName({ name }: PytketSettings): string {
  return name.replace(/^pytket\.extensions\./, "");
}

function refuse(message: string, setting?: string): never {
  throw new InputError({ code: "pytket-backend", message, at: { setting } });
}

function check(settings: PytketSettings, context: CheckContext): undefined {
  const { forecast, configuration, memoryBytes } = context;
  requirePython(context, "pytket");
  if (!/^\w+(\.\w+)+$/.test(settings.name)) refuse(`Name a module and a class, as in "${AER}".`, "name");
  if (settings.options.some((option) => !/^\s*\w+\s*=/.test(option))) refuse('Write each as "key = value".', "options");
  requireFewJobs(settings.shots, settings.max_shots);
  const noisy = NOISE_SETTINGS.find((name) => settings[name] > 0);
  if (noisy && backendName(settings) !== AER) refuse(`Only ${AER} takes a noise model. Remove ${noisy}.`, noisy);
  const algorithm = configuration("algorithm");
  if (algorithm?.choice === "qpe" || algorithm?.choice === "resources" || algorithm?.settings.on_backend === true) {
    refuse("pytket measures the energy at angles that are already found. It allows no qpe, resources or on_backend.");
  }
  if (settings.level && configuration("mitigation")) {
    refuse("pytket would optimise away the gates that mitigation adds. Remove level.", "level");
  }
  // The shots are split by the variances of the exact state.
  if (forecast.active && forecast.qubits) requireQubitsFit("sampler", forecast.active, forecast.qubits, memoryBytes);
}

export const pytketChoice = defineChoice<BackendProduct, typeof SETTINGS>({
  name: "pytket",
  summary: "Shots from any installed pytket backend (needs the Python workers)",
  help:
    "Runs the measurement circuits on a simulator or device that pytket reaches. A remote backend gets nothing until " +
    "you have confirmed the circuits and shots, and a job that is queued is collected by the next run, not sent again.",
  settings: SETTINGS,
  check,
  run: async (settings, context) => (await import("./backend")).measureOnPytket(settings, context),
});
