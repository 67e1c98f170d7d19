import { firstMisplacedPass, inWorkingOrder, PASSES, type PassName } from "../../quantum/compiler/pass-catalog";
import { isTketPass } from "../../quantum/compiler/tket-passes";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { requirePython } from "../framework/python";
import { defineChoice, type Stage } from "../framework/stage";
import type { CompileProduct } from "./product";
import { COMPILE_SETTINGS } from "./settings";
import { targetOf } from "./target";

function checkPasses(passes: readonly PassName[]): void {
  const index = firstMisplacedPass(passes);
  if (index < 0) return;
  const mended = `[${inWorkingOrder(passes).join(", ")}]`;
  const tooEarly = PASSES[passes[index]].needs === "gates";
  throw new InputError({
    code: "pass-misplaced",
    message: tooEarly
      ? `${passes[index]} works on gates. Put a pass that makes them before it, such as excitations.`
      : `${passes[index]} works on Pauli rotations, and an earlier pass has made gates of them. Move it up, or remove it.`,
    at: { setting: "passes", index },
    fixes: [{ title: `Use ${mended}`, settings: { passes: mended } }],
  });
}

const SUMMARY = "Turns the ansatz into the gates of a device.";
const HELP =
  "Compiles the circuit for a gate set and a coupling map, with as few two-qubit gates as the level can find. " +
  "Angles stay symbolic until the circuit runs, so the gate counts hold for any parameters.";

const compiler = defineChoice<CompileProduct, typeof COMPILE_SETTINGS>({
  name: "compile",
  summary: SUMMARY,
  help: HELP,
  settings: COMPILE_SETTINGS,
  check(settings, context) {
    const { forecast, self, warn, hint } = context;
    if (settings.passes?.some(isTketPass)) requirePython(context, "pytket", { setting: "passes" });
    checkPasses(settings.passes ?? []);
    const replaced = settings.passes && "beside passes, which replaces the level's sequence";
    const idle = { level: replaced, input_state: replaced ?? (settings.level < 3 && "below level 3") };
    for (const [setting, where] of Object.entries(idle)) {
      if (!where || !self.writtenSettings.includes(setting)) continue;
      const fixes = [{ title: `Remove ${setting}`, settings: { [setting]: null } }];
      warn({ code: "no-effect", message: `${setting} has no effect ${where}.`, at: { setting }, fixes });
    }
    const { coupling } = targetOf(settings, forecast.qubits ?? 1);
    if (coupling && forecast.qubits) hint(`${forecast.qubits} of ${counted(coupling.positions.length, "qubit")}`);
    return undefined;
  },
  async run(settings, context) {
    const { product, warn } = context;
    const { circuit, parameters, scale } = product("algorithm");
    const { level, passes } = settings;
    const target = targetOf(settings, circuit.qubits);
    const [{ compile }, { whyNoNetwork }] = await Promise.all([
      import("../../quantum/compiler/compile"),
      import("../../quantum/compiler/network/network"),
    ]);
    const reason = (passes ? passes.some((name) => name.endsWith("network")) : level === 3) && whyNoNetwork(circuit);
    if (reason && passes) {
      throw new InputError({
        code: "network-too-large",
        message: `${reason} Use excitations instead.`,
        at: { setting: "passes" },
      });
    }
    if (reason)
      warn({ code: "network-too-large", message: `${reason} It is compiled at level 2.`, at: { setting: "level" } });
    // What the input state saves at the start of a circuit is not typical of the rest.
    const useInputState = settings.input_state && !scale;
    const options = { level, passes, target, useInputState };
    if (!passes?.some(isTketPass)) return { ...compile(circuit, options), parameters, scale };
    const { withTketPasses } = await import("../pytket/passes");
    return {
      ...(await withTketPasses(context, (tketPass) => compile(circuit, { ...options, tketPass }))),
      parameters,
      scale,
    };
  },
});

export const compileStage: Stage<"compile"> = {
  name: "compile",
  summary: SUMMARY,
  help: HELP,
  head: "none",
  choices: [compiler],
  whenOmitted: "default",
  reach: () => "backend",
  needs: ["algorithm"],
  codes: {
    "gate-set-incomplete": "The gates cannot make every circuit.",
    "coupling-invalid": "A pair of the coupling map names one qubit twice.",
    "coupling-too-small": "The coupling map has fewer connected qubits than the circuit.",
    "pass-misplaced": "A pass stands where what it needs does not hold.",
    "network-too-large": "The circuit is too large for the search of level 3.",
    "no-effect": "`level` or `input_state` stands beside `passes`, or `input_state` below level 3.",
  },
  present: async (product, { algorithm }) => (await import("./present")).presentCompiled(product, algorithm!),
};
