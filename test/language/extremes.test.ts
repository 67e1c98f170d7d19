// Each setting of the registry at the edges of its type: checking must answer, and must not crash.
import assert from "node:assert/strict";
import { LANGUAGE_CODES } from "../../server/src/language/codes";
import { RUNNER_CODES } from "../../server/src/runner/faults";
import type { Choice, Stage } from "../../server/src/stages/framework/stage";
import type { Parameter, ValueType } from "../../server/src/stages/framework/value-types";
import { STAGES } from "../../server/src/stages/registry";
import { check } from "./support";

const ATOMS = "atoms { O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692 }";
const CODES = new Set([LANGUAGE_CODES, RUNNER_CODES, ...STAGES.map(({ codes }) => codes)].flatMap(Object.keys));

/** The first is an ordinary value. */
function extremesOf(type: ValueType): string[] {
  const argumentLists = (parameters: readonly Parameter[]) => {
    const ordinary = parameters.map((parameter, i) =>
      parameter.type.kind === "number" ? String(i + 1) : extremesOf(parameter.type)[0],
    );
    return [
      ordinary,
      ...parameters.flatMap((parameter, i) => extremesOf(parameter.type).map((value) => ordinary.with(i, value))),
    ].map((list) => list.join(", "));
  };
  switch (type.kind) {
    case "number":
      return [
        2,
        type.min ?? (type.above === undefined ? -1e15 : 1e-300),
        type.max ?? (type.integer ? 1e15 : 1e300),
      ].map(String);
    case "word":
      return Object.keys(type.words);
    case "either":
      return type.options.flatMap(extremesOf);
    case "list":
      return [
        ...extremesOf(type.item).map(
          (item) =>
            `[${Array(Math.max(1, type.minLength ?? 0))
              .fill(item)
              .join(", ")}]`,
        ),
        "[]",
      ];
    case "tuple":
      return argumentLists(type.items).map((list) => `[${list}]`);
    case "call":
      return Object.entries(type.functions).flatMap(([name, { parameters }]) =>
        argumentLists(parameters).map((list) => `${name}(${list})`),
      );
    case "boolean":
      return ["true", "false"];
    case "element":
      return ["H", "Og"];
    case "orbital":
      return ["homo", "homo - 1e15", "1e15"];
    case "rows":
      return [];
    default:
      return ['""', '"constructor"', '"(*["'];
  }
}

function workflowWith(stage: Stage, choice: Choice<unknown>, name: string, value: string) {
  const required = Object.entries(choice.settings).filter(([key, setting]) => setting.required && key !== name);
  const settings = [...required.map(([key, { example }]) => `${key} = ${example}`), `${name} = ${value}`];
  if (stage.name === "molecule" && !["file", "smiles", "build"].includes(name)) settings.push(ATOMS);
  const stages: Record<string, string> = { molecule: `{ ${ATOMS} }`, basis: "sto-3g" };
  if (stage.name !== "molecule") stages.ansatz = "uccsd";
  stages[stage.name] =
    `${stage.head === "choice" ? choice.name : stage.name === "basis" ? "sto-3g" : ""} { ${settings.join(", ")} }`;
  const kept = Object.entries(stages).filter(([keyword]) => !stage.replaces?.some((replaced) => replaced === keyword));
  return kept.map((parts) => parts.join(" ")).join("\n");
}

describe("extreme values", () => {
  for (const stage of STAGES) {
    it(`of ${stage.name} give only documented diagnostics`, () => {
      const texts = stage.choices.flatMap((choice) =>
        Object.entries(choice.settings).flatMap(([name, { type }]) =>
          extremesOf(type).map((value) => workflowWith(stage, choice, name, value)),
        ),
      );
      assert.ok(texts.length > 0);
      for (const text of texts) {
        for (const { code, message } of check(text).findings) {
          const isSound = CODES.has(code) && code !== "internal-error" && !/\b(?:NaN|undefined)\b/.test(message);
          assert.ok(isSound, `${code}: ${message}\n${text}`);
        }
      }
    });
  }
});
