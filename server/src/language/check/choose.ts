// Reads what follows a stage's keyword: a choice, a name, or nothing.
import type { Choice } from "../../stages/framework/stage";
import { error, replacement, spanAt } from "../fault";
import { notAvailable, reservedNames } from "../reserved";
import type { Expression } from "../syntax/tree";
import type { Scope } from "../values/scope";
import { formatValue } from "../values/value";
import { findKey, listed, quoted, sameWord, suggest } from "../wording";
import type { Block } from "./stage-blocks";

export interface Chosen {
  /** Absent if the head names none. */
  readonly choice?: Choice<unknown>;
  readonly name?: string;
  readonly isValid: boolean;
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

function reportUnknownChoice({ stage, node }: Block, head: Expression, text: string, scope: Scope): void {
  const names = stage.choices.map((choice) => choice.name);
  const hasSetting = stage.choices.some((choice) => findKey(choice.settings, text));
  if (reservedNames(stage.name, "choices").some((name) => sameWord(name, text))) {
    scope.report(error("not-available", head.span, notAvailable(`'${stage.name} ${text}'`)));
  } else if (stage.head === "none" || hasSetting) {
    const settings = listed(Object.keys(stage.choices[0].settings), "and");
    const message = `Settings stand in braces, as in '${stage.name} { name = value }'. ${stage.name} has ${settings}.`;
    scope.report(
      error("unknown-choice", head.span, message, ...asMethods(stage.choices[0], node.body ? "" : text, head)),
    );
  } else {
    const { advice, fix } = suggest(text, head.span, names, `Choose ${listed(names)}.`);
    const message = `${stage.name} has no choice ${quoted(text)}.${advice}`;
    scope.report(error("unknown-choice", head.span, message, head.kind === "text" ? fix : undefined));
  }
}

/** `classical mp2` means `classical { methods = [mp2] }`. */
function asMethods(choice: Choice<unknown>, text: string, head: Expression): ReturnType<typeof replacement>[] {
  return Object.entries(choice.settings).flatMap(([name, { type }]) => {
    if (type.kind !== "list" || type.item.kind !== "word" || !findKey(type.item.words, text)) return [];
    const body = `{ ${name} = [${text}] }`;
    return [replacement(`Change to '${body}'`, head.span, body)];
  });
}

export function choose(block: Block, scope: Scope): Chosen {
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
  if (takesName) return { choice: first, name: text, isValid: text !== undefined };
  if (text === undefined) return { isValid: false };
  const choice = stage.head === "choice" ? stage.choices.find(({ name }) => sameWord(name, text)) : undefined;
  if (choice) return { choice, isValid: true };
  reportUnknownChoice(block, node.head, text, scope);
  return { choice: stage.head === "none" ? first : undefined, isValid: false };
}
