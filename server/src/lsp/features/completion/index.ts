import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  InsertTextFormat,
  MarkupKind,
} from "vscode-languageserver";
import { type Cursor, cursorAt } from "../../../language/cursor";
import * as t from "../../../language/syntax/tokens";
import type { OpenWorkflow } from "../../open-workflow";
import { elementOffers } from "./chemistry";
import { literal, type Offer, plainText } from "./offer";
import { settingOffers } from "./settings";
import { headOffers, statementOffers } from "./stages";
import { mathOffers, valueOffers, variableOffers } from "./values";

export const COMPLETION_TRIGGERS = [" ", '"', "/", "[", "("];

interface CompletionSupport {
  readonly snippets: boolean;
  /** The editor has VS Code's command for opening the list. */
  readonly reopening: boolean;
}

function rowOffers(workflow: OpenWorkflow, cursor: Extract<Cursor, { kind: "row" }>, offset: number): Offer[] {
  if (t.is(cursor.token, t.NumberLiteral)) return [];
  if (cursor.column === 0) return elementOffers(workflow);
  return [...variableOffers(workflow.analysis, offset, [{ kind: "number" }]), ...(cursor.token ? mathOffers() : [])];
}

function offersAt(workflow: OpenWorkflow, cursor: Cursor, offset: number): Offer[] {
  switch (cursor.kind) {
    case "statement":
      return statementOffers(workflow, cursor);
    case "head":
      return headOffers(workflow, cursor, cursor.owner);
    case "setting-name":
      return settingOffers(workflow, cursor, cursor.owner);
    case "value":
      return valueOffers(workflow, cursor, offset);
    case "row":
      return rowOffers(workflow, cursor, offset);
    case "range":
      return [{ label: cursor.keyword, kind: CompletionItemKind.Keyword, snippet: `${cursor.keyword} ` }];
    case "nothing":
      return [];
  }
}

/** A list that opens unasked takes the Enter key, so a space opens it only where something must follow. */
function isWelcome(trigger: string | undefined, cursor: Cursor, textBefore: string): boolean {
  if (trigger === undefined) return true;
  if (trigger === '"' || trigger === "/") return t.is(cursor.token, t.Text, t.OpenText);
  if (cursor.kind === "setting-name") return /[{,] $/.test(textBefore);
  return cursor.kind === "head" || cursor.kind === "value" || cursor.kind === "range";
}

export function completion(
  workflow: OpenWorkflow,
  { position, context }: CompletionParams,
  support: CompletionSupport,
): CompletionItem[] {
  const offset = workflow.offset(position);
  const cursor = cursorAt(workflow.analysis, offset);
  const { text } = workflow.analysis.syntax;
  if (!isWelcome(context?.triggerCharacter, cursor, text.slice(Math.max(0, offset - 2), offset))) return [];
  const offers = new Map(offersAt(workflow, cursor, offset).map((offer) => [`${offer.kind} ${offer.label}`, offer]));
  return [...offers.values()].map((offer, index) => {
    const { label, kind, summary, documentation, filter, snippet = literal(label), span = cursor.span } = offer;
    const hasArguments = kind === CompletionItemKind.Function && text[span.end] === "(";
    const newText = hasArguments ? label : support.snippets ? snippet : plainText(snippet);
    return {
      label,
      kind,
      detail: summary,
      labelDetails: summary === undefined ? undefined : { description: summary },
      documentation: documentation === undefined ? undefined : { kind: MarkupKind.Markdown, value: documentation },
      filterText: filter,
      sortText: String(index).padStart(4, "0"),
      insertTextFormat: support.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range: workflow.range(span), newText },
      command:
        offer.leadsOn && support.reopening ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
    };
  });
}
