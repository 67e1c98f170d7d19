// A workflow runs as far as the last stage it names, and earlier stages that it leaves out take their defaults.
import type { Stage } from "../../stages/framework/stage";
import { headSpan, insertStage, stageNodes } from "../edits/stage-edits";
import { error, type Fault, spanAt } from "../fault";
import { isStageKeyword } from "../wording";
import { type Configured, configureDefault, type Context } from "./configure";

const STARTERS: Readonly<Record<string, { advice: string; title: string; text: string }>> = {
  molecule: {
    advice: "as in 'molecule { smiles = \"O\" }'",
    title: "Add a water molecule",
    text: "molecule water {\n  atoms {\n    O  0  0       0.1173\n    H  0  0.7572 -0.4692\n    H  0 -0.7572 -0.4692\n  }\n}",
  },
  basis: { advice: "as in 'basis cc-pVDZ'", title: "Add 'basis STO-3G'", text: "basis STO-3G" },
};

function reachOf({ stage, configuration }: Configured, stages: readonly Stage[]): number {
  // A stage with an error reaches nowhere that depends on its settings.
  const name = stage.reach ? configuration && stage.reach(configuration.settings) : stage.name;
  return stages.findIndex((each) => each.name === name);
}

function missingStage(stage: Stage, written: readonly Configured[], { syntax, stages }: Context): Fault {
  const later = written.find((each) => stages.indexOf(each.stage) > stages.indexOf(stage)) ?? written.at(-1);
  const starter = Object.hasOwn(STARTERS, stage.name) ? STARTERS[stage.name] : undefined;
  const fix = starter && { title: starter.title, edits: [insertStage(syntax, stage.name, starter.text)] };
  const message = `This workflow needs a ${stage.name} stage${starter ? `, ${starter.advice}` : ""}.`;
  return error("missing-stage", later?.block ? headSpan(later.block.node) : spanAt(0), message, fix);
}

/** Every stage that runs, in order. One that is needed and missing stands there without a configuration. */
export function planStages(written: readonly Configured[], context: Context): Configured[] {
  const { stages, syntax, scope } = context;
  const reach = written.reduce((furthest, each) => Math.max(furthest, reachOf(each, stages)), 0);
  const replaced = new Set(written.flatMap(({ stage }) => stage.replaces ?? []));
  const mayBeMisspelt =
    syntax.faults.length > 0 ||
    syntax.statements.some(({ kind }) => kind === "stray") ||
    stageNodes(syntax).some((node) => !isStageKeyword(node.keyword.text));
  return stages.flatMap((stage, index): Configured[] => {
    const own = written.filter((each) => each.stage === stage);
    if (own.length > 0 || index > reach || replaced.has(stage.name) || stage.whenOmitted === "skip") return own;
    if (stage.whenOmitted === "default") return [configureDefault(stage)];
    if (!mayBeMisspelt) scope.report({ ...missingStage(stage, written, context), stage: stage.name });
    return [{ stage }];
  });
}
