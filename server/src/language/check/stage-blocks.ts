// Matches the stages of the text with the registry.
import type { Stage } from "../../stages/framework/stage";
import { removeLine } from "../edits/removal";
import { changeStage, mergeEdits, stageNodes } from "../edits/stage-edits";
import { error, type Fault, replacement, type Report, spanAt } from "../fault";
import { MAX_FINDINGS } from "../limits";
import { isStageKeyword, notAvailable } from "../reserved";
import type { Syntax } from "../syntax/parse";
import type { StageNode, StraySetting, Word } from "../syntax/tree";
import { findKey, listed, quoted, sameWord, suggest } from "../wording";
import type { QuickFix } from "../workflow";

/** A stage as it stands in the text. */
export interface Block {
  readonly stage: Stage;
  readonly node: StageNode;
  readonly occurrence: number;
}

function ownersOf(setting: string, stages: readonly Stage[]): Stage[] {
  return stages.filter((stage) => stage.choices.some((choice) => findKey(choice.settings, setting)));
}

/** A setting that is written outside its stage: the message's end, and the fixes that move it. */
export function adviseMove(
  syntax: Syntax,
  setting: Omit<StraySetting, "kind">,
  stages: readonly Stage[],
): { advice: string; fixes: QuickFix[] } | undefined {
  const { name, value, span } = setting;
  const owners = ownersOf(name.text, stages);
  if (owners.length === 0) return undefined;
  const fixes = owners.map((stage) => {
    const node = stageNodes(syntax, stage.name).at(0);
    const owner = stage.choices.find((choice) => findKey(choice.settings, name.text));
    const choice = !node && stage.head === "choice" ? owner?.name : undefined;
    const settings = { [name.text]: syntax.text.slice(value.span.start, value.span.end) };
    const edits = [removeLine(syntax.text, span), ...changeStage(syntax, stage.name, node, { choice, settings })];
    return { title: `Move it to ${stage.name}`, edits: mergeEdits(edits) };
  });
  const advice = `${quoted(name.text)} is a setting of ${listed(owners.map((stage) => stage.name))}.`;
  return { advice, fixes: value.kind === "invalid" ? [] : fixes };
}

function strayFault(syntax: Syntax, stray: StraySetting, stages: readonly Stage[]): Fault {
  const { name, value } = stray;
  if (isStageKeyword(name.text)) {
    const fix = replacement("Remove the '='", { start: name.span.end, end: value.span.start }, " ");
    return error("misplaced-setting", name.span, `A stage takes no '=': write '${name.text} …'.`, fix);
  }
  const move = adviseMove(syntax, stray, stages);
  if (move)
    return error("misplaced-setting", name.span, `${move.advice} Write it inside that stage's braces.`, ...move.fixes);
  const fix = replacement("Add 'let'", spanAt(name.span.start), "let ");
  return error("misplaced-setting", name.span, `To define a variable, write 'let ${name.text} = …'.`, fix);
}

function unknownStage({ text, span }: Word, stages: readonly Stage[]): Fault {
  if (isStageKeyword(text)) return error("not-available", span, notAvailable(`The ${text.toLowerCase()} stage`));
  const owner = stages.find(
    (stage) => stage.head === "choice" && stage.choices.some(({ name }) => sameWord(name, text)),
  );
  if (owner) {
    const fix = replacement(`Change to '${owner.name} ${text}'`, span, `${owner.name} ${text}`);
    return error(
      "unknown-stage",
      span,
      `${quoted(text)} is a choice of ${owner.name}: write '${owner.name} ${text}'.`,
      fix,
    );
  }
  const names = stages.map((stage) => stage.name);
  const holder = ownersOf(text, stages).at(0);
  if (holder && !names.some((name) => name.startsWith(text))) {
    return error("misplaced-setting", span, `${quoted(text)} belongs inside the braces of ${holder.name}.`);
  }
  const { advice, fix } = suggest(text, span, [...names, "let", "scan"], `The stages are ${listed(names, "and")}.`);
  return error("unknown-stage", span, `There is no stage ${quoted(text)}.${advice}`, fix);
}

/** The written stages that can run, in the order of the text. */
export function collectBlocks(syntax: Syntax, stages: readonly Stage[], report: Report): Block[] {
  const blocks: Block[] = [];
  const counts = new Map<Stage, number>();
  let strays = 0;
  for (const node of syntax.statements) {
    if (node.kind === "stray" && strays++ < MAX_FINDINGS) report(strayFault(syntax, node, stages));
    if (node.kind !== "stage") continue;
    const stage = stages.find(({ name }) => sameWord(name, node.keyword.text));
    const occurrence = (stage && counts.get(stage)) ?? 0;
    if (!stage) {
      if (strays++ < MAX_FINDINGS) report(unknownStage(node.keyword, stages));
    } else if (occurrence > 0 && !stage.repeatable) {
      const fix = { title: `Remove this ${stage.name}`, edits: [removeLine(syntax.text, node.span)] };
      const message = `A workflow has one ${stage.name} stage. To compare several, scan over a variable.`;
      report(error("duplicate-stage", node.keyword.span, message, fix));
    } else {
      blocks.push({ stage, node, occurrence });
      counts.set(stage, occurrence + 1);
    }
  }
  return blocks.filter(({ stage, node }) => {
    const standIn = blocks.find((other) => other.stage.replaces?.includes(stage.name));
    if (!standIn) return true;
    const fix = { title: `Remove ${stage.name}`, edits: [removeLine(syntax.text, node.span)] };
    const message = `${standIn.stage.name} stands in for ${stage.name}, so only one of them may be written.`;
    report(error("conflicting-stages", node.keyword.span, message, fix));
    return false;
  });
}
