import { CompletionItemKind } from "vscode-languageserver";
import { atomicNumberOf } from "../../../chemistry/geometry/elements";
import type { Analysis } from "../../../language/analyze";
import type { Cursor } from "../../../language/cursor";
import { formDocumentation } from "../../../language/documentation";
import { touches } from "../../../language/fault";
import * as t from "../../../language/syntax/tokens";
import { convert, Misfit } from "../../../language/values/convert";
import { optionsOf } from "../../../language/values/describe-type";
import { CONSTANTS, FUNCTIONS } from "../../../language/values/functions";
import { formatValue } from "../../../language/values/value";
import type { Signature, ValueType } from "../../../stages/framework/value-types";
import type { OpenWorkflow } from "../../open-workflow";
import { basisOffers, elementOffers, elementsOf } from "./chemistry";
import { literal, type Offer, placeholder } from "./offer";
import { pathOffers } from "./paths";

type ValueCursor = Extract<Cursor, { kind: "value" }>;

/** The variables whose values are of one of the types, but not the one being defined. */
export function variableOffers(
  { definitions, first: { scope } }: Analysis,
  offset: number,
  types?: readonly ValueType[],
): Offer[] {
  const conversion = { scope, source: "", subject: "" };
  return [...definitions.values()].flatMap(({ kind, name, span }): Offer[] => {
    const value = scope.variable(name);
    const fits = (type: ValueType): boolean =>
      value.kind === "invalid" ||
      value.kind === type.kind ||
      !(convert({ value, span }, type, conversion) instanceof Misfit);
    if (touches(span, offset) || (types && !types.some(fits))) return [];
    const summary = kind === "scan" ? `Scanned from ${formatValue(value)}` : formatValue(value);
    return [{ label: name.text, kind: CompletionItemKind.Variable, summary }];
  });
}

function constantOffers(...names: string[]): Offer[] {
  return names.map((name) => ({
    label: name,
    kind: CompletionItemKind.Constant,
    documentation: CONSTANTS.get(name)?.help,
  }));
}

function callSnippet(name: string, parameters: readonly string[]): string {
  return `${name}(${parameters.map((parameter, i) => placeholder(i + 1, parameter)).join(", ")})`;
}

export function mathOffers(): Offer[] {
  const functions = Object.entries(FUNCTIONS).map(([name, { parameters, help }]) => {
    return { label: name, kind: CompletionItemKind.Function, summary: help, snippet: callSnippet(name, parameters) };
  });
  return [...functions, ...constantOffers("pi")];
}

function formOffer([name, signature]: [string, Signature]): Offer {
  const required = signature.parameters.filter(({ optional }) => !optional).map((parameter) => parameter.name);
  const documentation = formDocumentation(name, signature);
  return {
    label: name,
    kind: CompletionItemKind.Function,
    summary: signature.help,
    documentation,
    snippet: callSnippet(name, required),
  };
}

/** What may stand between quotes: the text so far is `typed`. */
function quotedOffers(workflow: OpenWorkflow, cursor: ValueCursor, type: ValueType, typed: string): Offer[] {
  if (type.kind === "path") {
    const folder = typed.replace(/[^/\\]*$/, "");
    return pathOffers(workflow, folder, typed.slice(folder.length), type);
  }
  if (type.kind !== "basis") return [];
  const element = atomicNumberOf(cursor.setting?.name ?? "");
  return basisOffers(element ? [element] : elementsOf(workflow));
}

function offersOfType(workflow: OpenWorkflow, cursor: ValueCursor, type: ValueType): Offer[] {
  switch (type.kind) {
    case "word":
      return Object.entries(type.words).map(([label, help]) => {
        return { label, kind: CompletionItemKind.EnumMember, summary: help.replaceAll("`", ""), documentation: help };
      });
    case "call":
      return Object.entries(type.functions).map(formOffer);
    case "boolean":
      return constantOffers("true", "false");
    case "orbital":
      return constantOffers("homo", "lumo");
    case "element":
      return elementOffers(workflow);
    case "tuple": {
      const names = type.items.filter(({ optional }) => !optional).map(({ name }) => name);
      const snippet = `[${names.map((name, i) => placeholder(i + 1, name)).join(", ")}]`;
      return [{ label: `[${names.join(", ")}]`, kind: CompletionItemKind.Snippet, snippet }];
    }
    case "list":
      return [{ label: "[…]", kind: CompletionItemKind.Snippet, summary: "A list.", snippet: "[$1]", leadsOn: true }];
    default:
      return quotedOffers(workflow, cursor, type, "").map((offer) => ({
        ...offer,
        snippet: `"${literal(offer.label)}${offer.leadsOn ? "$1" : ""}"`,
      }));
  }
}

/** The words already in the list round the cursor. */
function listedWords({ syntax: { tokens } }: Analysis, { span }: Cursor): string[] {
  const isItem = (token: (typeof tokens)[number]): boolean => t.is(token, t.Name, t.Comma);
  const open = tokens.findLastIndex((token) => token.startOffset < span.start && !isItem(token));
  if (!t.is(tokens[open], t.OpenBracket)) return [];
  const close = tokens.findIndex((token, i) => i > open && !isItem(token));
  return tokens
    .slice(open + 1, close < 0 ? undefined : close)
    .flatMap((token) => (token.startOffset === span.start ? [] : [token.image]));
}

function offersInQuotes(workflow: OpenWorkflow, cursor: ValueCursor, offset: number): Offer[] {
  const { text } = workflow.analysis.syntax;
  const isClosed = t.is(cursor.token, t.Text);
  if (offset === cursor.span.start || (isClosed && offset === cursor.span.end)) return [];
  const typed = text.slice(cursor.span.start + 1, offset);
  return (cursor.types ?? [{ kind: "basis" }]).flatMap(optionsOf).flatMap((type) => {
    const start = type.kind === "path" ? offset - typed.replace(/^.*[/\\]/s, "").length : cursor.span.start + 1;
    const span = { start, end: isClosed ? cursor.span.end - 1 : offset };
    const closing = (offer: Offer): string => (isClosed || offer.leadsOn ? "" : '"');
    return quotedOffers(workflow, cursor, type, typed).map((offer) => ({
      ...offer,
      span,
      snippet: literal(offer.label) + closing(offer),
    }));
  });
}

export function valueOffers(workflow: OpenWorkflow, cursor: ValueCursor, offset: number): Offer[] {
  if (cursor.isComplete || t.is(cursor.token, t.NumberLiteral)) return [];
  if (t.is(cursor.token, t.Text, t.OpenText)) return offersInQuotes(workflow, cursor, offset);
  const { analysis } = workflow;
  const types = cursor.types?.flatMap(optionsOf);
  const taken = new Set(listedWords(analysis, cursor));
  const typed = (types ?? []).flatMap((type) => offersOfType(workflow, cursor, type));
  // Functions would crowd out the words of a setting, or greet one who only wants to type a number.
  const wantsMath = cursor.token && (types?.some(({ kind }) => kind === "number") ?? true);
  return [
    ...typed.filter(({ label }) => !taken.has(label)),
    ...variableOffers(analysis, offset, types),
    ...(wantsMath ? mathOffers() : []),
  ];
}
