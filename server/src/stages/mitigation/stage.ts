import type { Backend } from "../../quantum/backends/backend";
import { BACKEND_CODES } from "../../quantum/backends/check";
import { InputError } from "../../support/errors";
import type { Monitor } from "../../support/monitor";
import type { Problem } from "../../support/problem";
import type { CheckContext } from "../framework/contexts";
import type { ValuesOf } from "../framework/settings";
import { defineChoice, type Stage } from "../framework/stage";
import type { PytketSettings } from "../pytket/backend-choice";
import type { MitigationProduct } from "./product";
import { MITIGATION_SETTINGS } from "./settings";

const SUMMARY = "Removes much of the bias that noise gives a measured energy.";
const HELP =
  "Measures the energy again with the listed methods. They see only the backend's counts, never its noise settings or " +
  "the noiseless energy. The error bar and `measurement.shots` include their calibration and their extra circuits.";

const NEEDS_SHOTS: Problem = {
  code: "nothing-to-mitigate",
  message:
    "mitigation needs an energy that is measured on a backend with noise. Use backend sampler or density_matrix.",
  fixes: [
    {
      title: "Use a noisy sampler",
      stage: "backend",
      choice: "sampler",
      settings: { depolarizing_2q: "0.01", readout_error: "0.02" },
    },
    { title: "Remove mitigation", removeStage: true },
  ],
};

const NOISE_SETTINGS = ["depolarizing_1q", "depolarizing_2q", "amplitude_damping", "phase_damping", "readout_error"];

function check({ methods, scales }: ValuesOf<typeof MITIGATION_SETTINGS>, context: CheckContext): undefined {
  const { configuration, self, error, warn } = context;
  const [algorithm, backend] = [configuration("algorithm"), configuration("backend")];
  if (algorithm?.choice === "qpe" || algorithm?.choice === "resources") {
    const message = `mitigation corrects a measured expectation value, and algorithm ${algorithm.choice} has none. Remove it, or use vqe.`;
    error({ ...NEEDS_SHOTS, message, fixes: NEEDS_SHOTS.fixes!.slice(1) });
  } else if (backend?.choice === "statevector") {
    error(NEEDS_SHOTS);
  } else if (backend && backend.choice !== "pytket" && !NOISE_SETTINGS.some((name) => backend.settings[name])) {
    const message =
      "The backend has no noise, so mitigation only widens the error bar. Add noise, or remove mitigation.";
    const [noisy, removal] = NEEDS_SHOTS.fixes!;
    warn({ code: "no-effect", message, fixes: [{ ...noisy, title: "Add noise", choice: undefined }, removal] });
  }

  const index = scales.findIndex((scale, place) => scales.indexOf(scale) < place);
  if (index >= 0) {
    error({
      code: "scale-repeated",
      message: `The scale ${scales[index]} stands twice. Remove one.`,
      at: { setting: "scales", index },
    });
  }
  const users = { scales: ["zne"], fit: ["zne"], circuits: ["twirl", "pec", "zne"], training_circuits: ["cdr"] };
  for (const [setting, names] of Object.entries(users)) {
    if (!self.writtenSettings.includes(setting) || methods.some((method) => names.includes(method))) continue;
    const fixes = [{ title: `Remove ${setting}`, settings: { [setting]: null } }];
    warn({
      code: "no-effect",
      message: `${setting} has no effect without ${names.join(" or ")}.`,
      at: { setting },
      fixes,
    });
  }
  const gatesOnly = methods.find((method) => method === "zne" || method === "pec");
  if (gatesOnly && backend?.settings.readout_error && !methods.includes("readout") && !methods.includes("cdr")) {
    warn({
      code: "mitigation-limited",
      message: `${gatesOnly} treats the noise of gates only, so the readout error stays in the energy. Add readout.`,
      at: { setting: "methods" },
      fixes: [{ title: "Add readout", settings: { methods: `[${["readout", ...methods].join(", ")}]` } }],
    });
  }
}

const mitigation = defineChoice<MitigationProduct, typeof MITIGATION_SETTINGS>({
  name: "mitigation",
  summary: SUMMARY,
  help: HELP,
  settings: MITIGATION_SETTINGS,
  check,
  async run({ methods, scales, fit, circuits, training_circuits: trainingCircuits }, context) {
    const [compiled, { experiment, parameters }] = [context.product("compile"), context.product("backend")];
    if (!experiment) throw new InputError(NEEDS_SHOTS);
    const [{ mitigate }, { createBackend }] = await Promise.all([
      import("../../quantum/mitigation/mitigate"),
      import("../../quantum/backends/simulators"),
    ]);
    const { backend: spec, constant, groups } = experiment;
    const task = { compiled, parameters: parameters ?? compiled.parameters ?? [], constant, groups };
    // Other seeds than the backend's, so that these shots are independent of the raw ones.
    const seedOf = (salt: number): number => (spec.seed ?? 0) ^ (salt << 29);
    const options = {
      methods,
      scales,
      fit,
      circuits: circuits ?? (methods.includes("pec") ? 256 : 32),
      trainingCircuits,
    };
    const calculate = (backend: Backend, monitor: Monitor): MitigationProduct => ({
      ...mitigate(task, backend, { ...options, seed: seedOf(2) }, monitor),
      methods,
    });
    const { choice, settings } = context.configuration("backend")!;
    if (choice !== "pytket") return calculate(createBackend({ ...spec, seed: seedOf(1) }), context);
    return (await import("../pytket/backend")).onPytket(settings as PytketSettings, context, seedOf(1), calculate);
  },
});

export const mitigationStage: Stage<"mitigation"> = {
  name: "mitigation",
  summary: SUMMARY,
  help: HELP,
  head: "none",
  choices: [mitigation],
  whenOmitted: "skip",
  needs: ["compile", "backend"],
  codes: {
    "nothing-to-mitigate": "The workflow measures no expectation value on a backend that can have noise.",
    "scale-repeated": "A noise scale stands twice.",
    "no-effect": "The backend has no noise, or a setting belongs to a method that is not used.",
    "mitigation-limited": "A method cannot do its work here, or leaves a known error.",
    "too-noisy": "The noise leaves a method no signal to work with.",
    ...BACKEND_CODES,
  },
  present: async (product, { backend }) => (await import("./present")).presentMitigated(product, backend!),
};
