// Turns changes that are named by meaning ("set multiplicity to 3") into edits that disturb the text least.
import { STAGE_NAMES } from "../../protocol/stage-names";
import type { Fix } from "../../support/problem";
import { spanAt } from "../fault";
import type { Syntax } from "../syntax/parse";
import type { Body, SettingNode, StageNode } from "../syntax/tree";
import { indentationAt, isOneLine, lineEnd, lineStart } from "../text-lines";
import { sameWord } from "../wording";
import type { Edit, Span } from "../workflow";
import { removeLine } from "./removal";

type StageChange = Pick<Fix, "choice" | "settings" | "removeStage">;

export function stageNodes({ statements }: Syntax, name?: string): StageNode[] {
  const nodes = statements.filter((statement) => statement.kind === "stage");
  return name === undefined ? nodes : nodes.filter((node) => sameWord(node.keyword.text, name));
}

export function settingNode(node: StageNode | undefined, name: string): SettingNode | undefined {
  return node?.body?.settings.find((setting) => sameWord(setting.name.text, name));
}

/** The keyword and the choice. */
export function headSpan({ keyword, head }: StageNode): Span {
  return { start: keyword.span.start, end: (head ?? keyword).span.end };
}

/** A value in braces is a block of rows. */
function settingText([name, value]: [string, string | null]): string[] {
  return value === null ? [] : [value.startsWith("{") ? `${name} ${value}` : `${name} = ${value}`];
}

function indented(text: string, indent: string): string {
  return text.replaceAll("\n", `\n${indent}`);
}

function bodyText(settings: readonly string[]): string {
  if (settings.length === 0) return "";
  if (!settings.some((setting) => setting.includes("\n"))) return ` { ${settings.join(", ")} }`;
  return ` {\n  ${indented(settings.join("\n"), "  ")}\n}`;
}

/** Puts a new stage after the last that runs before it, or else before the first. */
export function insertStage(syntax: Syntax, name: string, stageText: string): Edit {
  const order = (keyword: string): number => STAGE_NAMES.findIndex((each) => sameWord(each, keyword));
  const nodes = stageNodes(syntax).filter((node) => order(node.keyword.text) >= 0);
  const before = nodes.findLast((node) => order(node.keyword.text) <= order(name));
  const { text } = syntax;
  if (before) {
    const end = lineEnd(text, before.span.end);
    const isLastOnLine = /^\s*(?:;\s*)?(?:#|$)/.test(text.slice(before.span.end, end));
    return { span: spanAt(isLastOnLine ? end : before.span.end), text: `\n${stageText}${isLastOnLine ? "" : "\n"}` };
  }
  if (nodes.length > 0) return { span: spanAt(nodes[0].span.start), text: `${stageText}\n` };
  return { span: spanAt(text.length), text: `${lineStart(text, text.length) < text.length ? "\n" : ""}${stageText}\n` };
}

function addSettings(text: string, body: Body, kept: readonly SettingNode[], added: readonly string[]): Edit {
  const last = kept.at(-1);
  const afterBrace = body.span.start + 1;
  if (isOneLine(text, body.span) && last) return { span: spanAt(last.span.end), text: `, ${added.join(", ")}` };
  const indent = `${indentationAt(text, body.span.start)}  `;
  const end = lineEnd(text, afterBrace);
  const isBare = /^\s*(?:#|$)/.test(text.slice(afterBrace, end));
  if (!isBare) return { span: spanAt(afterBrace), text: ` ${added.join(", ")},` };
  return { span: spanAt(end), text: indented(`\n${added.join("\n")}`, indent) };
}

function changeSettings(text: string, node: StageNode, settings: NonNullable<Fix["settings"]>): Edit[] {
  const changes = Object.entries(settings);
  const added = changes.filter(([name]) => !settingNode(node, name)).flatMap(settingText);
  const { body } = node;
  if (!body) return added.length > 0 ? [{ span: spanAt(node.span.end), text: bodyText(added) }] : [];
  const changeOf = (setting: SettingNode): [string, string | null] | undefined =>
    changes.find(([name]) => settingNode(node, name) === setting);
  const kept = body.settings.filter((setting) => changeOf(setting)?.[1] !== null);
  const currentText = (setting: SettingNode): string => {
    const change = changeOf(setting);
    return change ? settingText(change)[0] : text.slice(setting.span.start, setting.span.end);
  };
  const hasComments = text.slice(body.span.start, body.span.end).includes("#");
  if (kept.length === 0 ? !hasComments : isOneLine(text, body.span) && kept.length < body.settings.length) {
    return [
      { span: { start: headSpan(node).end, end: body.span.end }, text: bodyText([...kept.map(currentText), ...added]) },
    ];
  }
  const edits = body.settings.filter(changeOf).map((setting): Edit => {
    if (!kept.includes(setting)) return removeLine(text, setting.span);
    return { span: setting.span, text: indented(currentText(setting), indentationAt(text, setting.span.start)) };
  });
  return added.length > 0 ? [addSettings(text, body, kept, added), ...edits] : edits;
}

/** `node` is the stage as written; without one, the stage is added. Lines of the edits end in LF. */
export function changeStage(syntax: Syntax, name: string, node: StageNode | undefined, change: StageChange): Edit[] {
  const { choice, settings = {}, removeStage } = change;
  if (removeStage) return node ? [removeLine(syntax.text, node.span)] : [];
  if (!node) {
    const body = bodyText(Object.entries(settings).flatMap(settingText));
    return [insertStage(syntax, name, `${name}${choice ? ` ${choice}` : ""}${body}`)];
  }
  const head = { span: { start: node.keyword.span.end, end: headSpan(node).end }, text: ` ${choice}` };
  return mergeEdits([...(choice ? [head] : []), ...changeSettings(syntax.text, node, settings)]);
}

/** In order, with edits that touch or overlap made one, as editors require. */
export function mergeEdits(edits: readonly Edit[]): Edit[] {
  const merged: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    const last = merged.at(-1);
    if (!last || last.span.end < edit.span.start) merged.push(edit);
    else {
      const span = { start: last.span.start, end: Math.max(last.span.end, edit.span.end) };
      merged[merged.length - 1] = { span, text: last.text + edit.text };
    }
  }
  return merged;
}
