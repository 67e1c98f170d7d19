import { CompletionItemKind } from "vscode-languageserver";
import { elementName, elementSymbol } from "../../../chemistry/geometry/elements";
import type { Cursor, StageAtCursor } from "../../../language/cursor";
import { defaultSource, settingDocumentation } from "../../../language/documentation";
import { optionsOf } from "../../../language/values/describe-type";
import { sameWord } from "../../../language/wording";
import type { Setting } from "../../../stages/framework/settings";
import type { OpenWorkflow } from "../../open-workflow";
import { elementsOf } from "./chemistry";
import { type Offer, placeholder } from "./offer";

const LISTED_KINDS = ["word", "call", "boolean", "element", "basis", "path"];

/** `name = value` with tab stop `index` on the value. Where the values can be listed, it is left for the list. */
export function settingSnippet(name: string, setting: Setting, index: number): { snippet: string; leadsOn: boolean } {
  const { type, example } = setting;
  if (type.kind === "rows") return { snippet: `${name} {\n  $${index}\n}`, leadsOn: false };
  const isListed = (each: Setting["type"]): boolean => optionsOf(each).some(({ kind }) => LISTED_KINDS.includes(kind));
  if (type.kind === "boolean")
    return { snippet: `${name} = ${placeholder(index, String(!setting.default))}`, leadsOn: false };
  if (type.kind === "basis" || (type.kind === "path" && type.access === "read")) {
    return { snippet: `${name} = "$${index}"`, leadsOn: true };
  }
  if (type.kind !== "path" && isListed(type)) return { snippet: `${name} = $${index}`, leadsOn: true };
  if (type.kind === "list" && isListed(type.item)) return { snippet: `${name} = [$${index}]`, leadsOn: true };
  return { snippet: exampleSnippet(name, example ?? defaultSource(setting) ?? "", index), leadsOn: false };
}

/** The tab stop lies inside the example's quotes or brackets. */
export function exampleSnippet(name: string, example: string, index: number): string {
  const [, open = "", inside = example, close = ""] = /^(["[])(.*)(["\]])$/s.exec(example) ?? [];
  return `${name} = ${open}${placeholder(index, inside)}${close}`;
}

function firstSentence(markdown: string): string {
  return markdown.replaceAll("`", "").split(/(?<=\.)\s/)[0];
}

/** The settings not yet set, required ones first. */
export function settingOffers(workflow: OpenWorkflow, cursor: Cursor, { node, stage, choice }: StageAtCursor): Offer[] {
  const others = node.body?.settings.filter(({ name }) => name.span.start !== cursor.span.start) ?? [];
  const hasValue = /^[ \t]*[={]/.test(workflow.analysis.syntax.text.slice(cursor.span.end, cursor.span.end + 80));
  const offer = (name: string, setting: Setting, summary = firstSentence(setting.help)): Offer => ({
    label: name,
    kind: CompletionItemKind.Property,
    summary,
    documentation: settingDocumentation(name, setting),
    ...(!hasValue && settingSnippet(name, setting, 1)),
  });
  const choices = choice ? [choice] : (stage?.choices ?? []);
  const settings = [...new Map(choices.flatMap((each) => Object.entries(each.settings)))];
  const offers = settings
    .sort(([, a], [, b]) => Number(b.required ?? 0) - Number(a.required ?? 0))
    .map((entry) => offer(...entry));
  const perElement = choice?.perElement;
  if (perElement)
    offers.push(
      ...elementsOf(workflow).map((z) =>
        offer(elementSymbol(z), perElement, `For ${elementName(z).toLowerCase()} alone.`),
      ),
    );
  return offers.filter(({ label }) => !others.some(({ name }) => sameWord(name.text, label)));
}
