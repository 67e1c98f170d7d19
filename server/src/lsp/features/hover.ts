import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import { findBasis } from "../../chemistry/basis/library";
import { atomicNumberOf, elementName, elementSymbol } from "../../chemistry/geometry/elements";
import type { Analysis } from "../../language/analyze";
import { choiceTitle, namedChoices } from "../../language/check/choose";
import { findSetting } from "../../language/check/configure";
import { type Cursor, cursorAt, type StageAtCursor } from "../../language/cursor";
import { choiceDocumentation, code, formDocumentation, KEYWORD_HELP, paragraphs } from "../../language/documentation";
import { settingDocumentation, stageDocumentation } from "../../language/documentation";
import { variableAt } from "../../language/symbols";
import type { Definition } from "../../language/syntax/tree";
import { describeType, optionsOf } from "../../language/values/describe-type";
import { CONSTANTS, findFunction } from "../../language/values/functions";
import { formatValue } from "../../language/values/value";
import { findKey, sameWord } from "../../language/wording";
import type { ValueType } from "../../stages/framework/value-types";
import { counted } from "../../support/quantities";
import type { OpenWorkflow } from "../open-workflow";
import { elementOfLabel } from "./completion/chemistry";
import { rowSignature } from "./signature-help";

const titled = (title: string, ...rest: string[]): string => paragraphs(`**${title}**`, ...rest);

function aboutVariable({ scans, first }: Analysis, { name }: Definition): string {
  const values = scans.find((axis) => axis.name === name.text)?.values.map((value) => formatValue(value));
  if (!values)
    return `${code(`let ${name.text} = ${formatValue(first.scope.variable(name))}`)}${scans.length > 0 ? " at the first scan point" : ""}`;
  const shown = values.length > 8 ? [...values.slice(0, 4), "…", ...values.slice(-2)] : values;
  return paragraphs(code(`scan ${name.text} = [${shown.join(", ")}]`), `${counted(values.length, "value")}.`);
}

function aboutElement(atomicNumber: number): string {
  return `**${elementName(atomicNumber)}**, atomic number ${atomicNumber}.`;
}

function aboutBasis(name: string): string | undefined {
  const entry = findBasis(name);
  if (!entry) return undefined;
  const has = (z: number): boolean => entry.elements.includes(z);
  const runs = entry.elements
    .filter((z) => !has(z - 1))
    .map((first) => {
      const last = entry.elements.find((z) => z >= first && !has(z + 1)) ?? first;
      return last === first ? elementSymbol(first) : `${elementSymbol(first)} to ${elementSymbol(last)}`;
    });
  return paragraphs(code(entry.name), `A Gaussian basis set for ${runs.join(", ")}.`);
}

function aboutStatement(analysis: Analysis, word: string): string | undefined {
  if (sameWord(word, "let") || sameWord(word, "scan")) return KEYWORD_HELP[sameWord(word, "let") ? "let" : "scan"];
  const stage = analysis.stages.find(({ name }) => sameWord(name, word));
  return stage && titled(stage.name, stageDocumentation(stage));
}

function aboutHead({ stage, choice, node: { head } }: StageAtCursor): string | undefined {
  if (stage?.head === "basis-name") return head?.kind === "text" ? aboutBasis(head.value) : undefined;
  return stage && choice && namedChoices(stage).includes(choice)
    ? titled(choiceTitle(stage, choice), choiceDocumentation(choice))
    : undefined;
}

function aboutWordOfType(word: string, type: ValueType): string | undefined {
  if (type.kind === "basis") return aboutBasis(word);
  const element = type.kind === "element" ? atomicNumberOf(word) : undefined;
  if (element) return aboutElement(element);
  const name = findKey(type.kind === "word" ? type.words : type.kind === "call" ? type.functions : {}, word);
  if (name && type.kind === "word") return paragraphs(code(name), type.words[name]);
  return name && type.kind === "call" ? formDocumentation(name, type.functions[name]) : undefined;
}

function aboutBuiltIn(word: string): string | undefined {
  const called = findFunction(word);
  if (!called) return CONSTANTS.get(word.toLowerCase())?.help;
  return paragraphs(code(`${word.toLowerCase()}(${called.parameters.join(", ")})`), called.help);
}

function aboutValue(
  word: string,
  { types = [], call, setting }: Extract<Cursor, { kind: "value" }>,
): string | undefined {
  const own =
    types
      .flatMap(optionsOf)
      .map((type) => aboutWordOfType(word, type))
      .find(Boolean) ?? aboutBuiltIn(word);
  const parameter = call?.parameters.at(call.index);
  if (own !== undefined) return own;
  if (parameter?.help) return titled(parameter.name, parameter.help, `Takes ${describeType(parameter.type, code)}.`);
  return setting && titled(setting.name, settingDocumentation(setting.name, setting.setting));
}

function aboutCursor(analysis: Analysis, cursor: Cursor, word: string): string | undefined {
  switch (cursor.kind) {
    case "statement":
      return aboutStatement(analysis, word);
    case "head":
      return aboutHead(cursor.owner);
    case "setting-name": {
      const found = cursor.owner.choice && findSetting(cursor.owner.choice, word);
      return found && titled(found.name, settingDocumentation(found.name, found.setting));
    }
    case "value":
      return aboutValue(word, cursor);
    case "row": {
      const element = cursor.column === 0 ? elementOfLabel(word) : undefined;
      if (element) return `${aboutElement(element)} Row ${cursor.row + 1}.`;
      return aboutBuiltIn(word) ?? rowSignature(cursor).parameters.at(cursor.column)?.help;
    }
    case "range":
      return KEYWORD_HELP.scan;
    case "nothing":
      return undefined;
  }
}

export function hover(workflow: OpenWorkflow, position: Position): Hover | null {
  const { analysis } = workflow;
  const offset = workflow.offset(position);
  const [cursor, variable] = [cursorAt(analysis, offset), variableAt(analysis, offset)];
  if (!cursor.token) return null;
  const word = cursor.token.image.replace(/^["“'‘]|["”'’]$/g, "");
  const value = variable ? aboutVariable(analysis, variable.definition) : aboutCursor(analysis, cursor, word);
  return value ? { contents: { kind: MarkupKind.Markdown, value }, range: workflow.range(cursor.span) } : null;
}
