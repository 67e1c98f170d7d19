import assert from "node:assert/strict";
import { analyze, type AnalysisOptions } from "../../server/src/language/analyze";
import type { Edit, Host } from "../../server/src/language/workflow";
import type { StageName } from "../../server/src/protocol/stage-names";
import type { Settings } from "../../server/src/stages/framework/settings";
import type { Choice, Stage } from "../../server/src/stages/framework/stage";
import type { ValueType } from "../../server/src/stages/framework/value-types";
import { InputError } from "../../server/src/support/errors";

export const H2 = "molecule { atoms { H 0 0 0; H 0 0 0.74 } }\nbasis sto-3g\n";
export const WATER =
  "molecule {\n  atoms {\n    O 0 0 0.1173\n    H 0 0.7572 -0.4692\n    H 0 -0.7572 -0.4692\n  }\n}\nbasis sto-3g\n";

interface Options extends AnalysisOptions {
  stages?: Stage[];
  files?: Record<string, string>;
}

export function check(text: string, { stages, files = {}, ...options }: Options = {}) {
  const readFile: Host["readFile"] = (path) => {
    if (Object.hasOwn(files, path)) return new TextEncoder().encode(files[path]);
    throw new InputError({ code: "file-not-found", message: `"${path}" does not exist.` });
  };
  return analyze(text, { readFile, memoryBytes: 2e9, stages }, options);
}

/** Each finding as "code: the text that it marks". */
export function marked(text: string, options?: Options) {
  return check(text, options).findings.map(({ code, span }) => `${code}: ${text.slice(span.start, span.end)}`);
}

export function applyEdits(text: string, edits: readonly Edit[]) {
  const ordered = edits.toSorted((a, b) => a.span.start - b.span.start);
  ordered.forEach((edit, i) => assert.ok(i === 0 || ordered[i - 1].span.end <= edit.span.start, "Edits overlap."));
  return ordered.reduceRight((all, { span, text }) => all.slice(0, span.start) + text + all.slice(span.end), text);
}

export function toyChoice(name: string, settings: Settings = {}, check?: Choice<never>["check"]): Choice<never> {
  return { name, summary: name, help: name, settings, check, run: () => assert.fail("Checking runs nothing.") };
}

/** A stage for testing the language apart from the registry. */
export function toyStage(name: StageName, parts: Partial<Stage> = {}): Stage {
  const present = () => assert.fail("Checking presents nothing.");
  const plain = { summary: name, help: name, needs: [], codes: {}, present };
  return { name, head: "choice", choices: [toyChoice("first")], whenOmitted: "default", ...plain, ...parts };
}

/** A registry whose one stage, `scf`, has the one setting `x`. */
export function taking(type: ValueType) {
  return { stages: [toyStage("scf", { choices: [toyChoice("first", { x: { type, help: "" } })] })] };
}

/** What a stage receives for `x = source`, at each scan point. */
export function received(type: ValueType, source: string, definitions = "") {
  const workflow = check(`${definitions}\nscf { x${type.kind === "rows" ? "" : " ="} ${source} }`, taking(type));
  assert.deepEqual(workflow.findings, []);
  return Array.from({ length: workflow.pointCount }, (_, i) => workflow.point(i).steps[0].configuration.settings.x);
}
