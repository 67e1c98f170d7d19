// Stages and settings that are misspelt or stand in the wrong place.
import type { Choice, Stage } from "../../stages/framework/stage";
import { removeLine } from "../edits/removal";
import { changeStage, mergeEdits, stageNodes } from "../edits/stage-edits";
import { error, type Fault, replacement, spanAt } from "../fault";
import { stageForMethod } from "../habits";
import type { Syntax } from "../syntax/parse";
import type { SettingNode, StageNode } from "../syntax/tree";
import { findKey, isStageKeyword, listed, quoted, sameWord, suggest } from "../wording";
import type { QuickFix } from "../workflow";

/** A setting that is written outside its stage: the message's end, and the fixes that move it. */
export function adviseMove(
  syntax: Syntax,
  setting: SettingNode,
  stages: readonly Stage[],
): { advice: string; fixes: QuickFix[] } | undefined {
  const { name, value, span } = setting;
  const takesIt = ({ settings }: Choice<unknown>): boolean => {
    const key = findKey(settings, name.text);
    return key !== undefined && (settings[key].type.kind === "rows") === (value.kind === "rows");
  };
  const owners = stages.filter((stage) => stage.choices.some(takesIt));
  if (owners.length === 0) return undefined;
  const fixes = owners.map((stage) => {
    const node = stageNodes(syntax, stage.name).at(0);
    const choice = !node && stage.head === "choice" ? stage.choices.find(takesIt)?.name : undefined;
    const settings = { [name.text]: syntax.text.slice(value.span.start, value.span.end) };
    const edits = [removeLine(syntax.text, span), ...changeStage(syntax, stage.name, node, { choice, settings })];
    return { title: `Move it to ${stage.name}`, edits: mergeEdits(edits) };
  });
  const advice = `${quoted(name.text)} is a setting of ${listed(owners.map((stage) => stage.name))}.`;
  return { advice, fixes: value.kind === "invalid" ? [] : fixes };
}

export function straySetting(syntax: Syntax, stray: SettingNode, stages: readonly Stage[]): Fault {
  const { name, value } = stray;
  if (isStageKeyword(name.text)) {
    const fix = replacement("Remove the '='", { start: name.span.end, end: value.span.start }, " ");
    return error("misplaced-setting", name.span, `A stage takes no '=': write '${name.text} …'.`, fix);
  }
  const move = adviseMove(syntax, stray, stages);
  const message = move
    ? `${move.advice} Write it inside that stage's braces.`
    : `To define a variable, write 'let ${name.text} = …'.`;
  return error(
    "misplaced-setting",
    name.span,
    message,
    ...(move?.fixes ?? [replacement("Add 'let'", spanAt(name.span.start), "let ")]),
  );
}

/** A statement that names a method in the wrong way: `ccsd`, `method mp2`, `scf b3lyp`, `uccsd`. */
export function misnamedMethod(
  code: "unknown-stage" | "unknown-choice",
  method: string,
  node: StageNode,
  stages: readonly Stage[],
): Fault | undefined {
  const owner = stages.find(
    ({ head, choices }) => head === "choice" && choices.some(({ name }) => sameWord(name, method)),
  );
  const meant = stageForMethod(method) ?? (owner && `${owner.name} ${method}`);
  if (meant === undefined) return undefined;
  const span = { start: node.span.start, end: (node.head ?? node.keyword).span.end };
  const fix = node.body && meant.includes("{") ? undefined : replacement(`Change to '${meant}'`, span, meant);
  return error(code, span, `For ${quoted(method)}, write '${meant}'.`, fix);
}

export function unknownStage(node: StageNode, stages: readonly Stage[]): Fault {
  const { text, span } = node.keyword;
  const names = stages.map((stage) => stage.name);
  const { advice, fix } = suggest(text, span, [...names, "let", "scan"], `The stages are ${listed(names, "and")}.`);
  const method = node.head?.kind === "text" && !fix ? node.head.value : text;
  const misnamed = misnamedMethod("unknown-stage", method, node, stages);
  if (misnamed) return misnamed;
  const holder = stages.find(({ choices }) => choices.some(({ settings }) => findKey(settings, text)));
  if (holder && !fix) {
    return error("misplaced-setting", span, `${quoted(text)} belongs inside the braces of ${holder.name}.`);
  }
  return error("unknown-stage", span, `There is no stage ${quoted(text)}.${advice}`, fix);
}
