// Reads what follows a stage's keyword: a choice, a name, or nothing.
import type { Choice, Stage } from "../../stages/framework/stage";
import { error, type Fault, replacement, spanAt } from "../fault";
import type { Expression } from "../syntax/tree";
import type { Scope } from "../values/scope";
import { formatValue } from "../values/value";
import { findKey, listed, quoted, sameWord, suggest } from "../wording";
import type { QuickFix } from "../workflow";
import { misnamedMethod } from "./misplaced";
import type { Block } from "./stage-blocks";

interface Chosen {
  /** Absent if the head names none. */
  readonly choice?: Choice<unknown>;
  readonly name?: string;
  readonly isValid: boolean;
}

/** The choices that a head can name. A stage that has one choice of its own can name only the user's workers. */
export function namedChoices({ head, choices }: Stage): readonly Choice<unknown>[] {
  return head === "choice" ? choices : choices.slice(1);
}

export function choiceNamed(stage: Stage, text: string): Choice<unknown> | undefined {
  return namedChoices(stage).find(({ name }) => sameWord(name, text));
}

/** As a workflow writes it: `mapping parity`, or `compile`. */
export function choiceTitle(stage: Stage, choice: Choice<unknown> | undefined): string {
  return choice && namedChoices(stage).includes(choice) ? `${stage.name} ${choice.name}` : stage.name;
}

function headText(head: Expression, scope: Scope): string | undefined {
  const { value } = scope.evaluate(head);
  if (value.kind === "text") return value.value;
  const isVariable = head.kind === "group" && head.inner.kind === "name" && scope.has(head.inner.text);
  if (value.kind === "word" && isVariable) return value.word.text;
  if (value.kind === "word") scope.unknownVariable(value.word);
  else if (value.kind !== "invalid") {
    scope.report(error("wrong-type", head.span, `Expected a name, but this is ${quoted(formatValue(value))}.`));
  }
  return undefined;
}

function unknownChoice({ stage, node }: Block, head: Expression, text: string, stages: readonly Stage[]): Fault {
  const [first] = stage.choices;
  const fixes = node.body ? [] : asMethods(first, text, head);
  const misnamed = head.kind === "text" && fixes.length === 0 && misnamedMethod("unknown-choice", text, node, stages);
  if (misnamed) return misnamed;
  const names = namedChoices(stage).map((choice) => choice.name);
  if (
    names.length === 0 ||
    (stage.head === "none" && fixes.length > 0) ||
    stage.choices.some((choice) => findKey(choice.settings, text))
  ) {
    const message = `Settings stand in braces: '${stage.name} { name = value }'.`;
    return error("unknown-choice", head.span, message, ...fixes);
  }
  const { advice, fix } = suggest(text, head.span, names, `Choose ${listed(names)}.`);
  const message = `${stage.name} has no choice ${quoted(text)}.${advice}`;
  return error("unknown-choice", head.span, message, head.kind === "text" ? fix : undefined);
}

/** `classical sci` means `classical { methods = [sci] }`. */
function asMethods(choice: Choice<unknown>, text: string, head: Expression): QuickFix[] {
  return Object.entries(choice.settings).flatMap(([name, { type }]) => {
    if (type.kind !== "list" || type.item.kind !== "word" || !findKey(type.item.words, text)) return [];
    const body = `{ ${name} = [${text}] }`;
    return [replacement(`Change to '${body}'`, head.span, body)];
  });
}

export function choose(block: Block, scope: Scope, stages: readonly Stage[]): Chosen {
  const { stage, node } = block;
  const [first] = stage.choices;
  const takesName = stage.head === "free-name" || stage.head === "basis-name";
  if (!node.head) {
    if (stage.head !== "basis-name" || node.body?.settings.length) return { choice: first, isValid: true };
    const fix = replacement("Use STO-3G", spanAt(node.keyword.span.end), " STO-3G");
    scope.report(error("missing-setting", node.keyword.span, "Name a basis set, as in 'basis cc-pVDZ'.", fix));
    return { choice: first, isValid: false };
  }
  const text = headText(node.head, scope);
  const choice = text === undefined ? undefined : choiceNamed(stage, text);
  if (takesName) return { choice: choice ?? first, name: text, isValid: text !== undefined };
  if (text === undefined) return { isValid: false };
  if (choice) return { choice, isValid: true };
  scope.report(unknownChoice(block, node.head, text, stages));
  return { choice: stage.head === "none" ? first : undefined, isValid: false };
}
