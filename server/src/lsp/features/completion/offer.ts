import type { CompletionItemKind } from "vscode-languageserver";
import type { Span } from "../../../language/workflow";

/** A completion, before it is fitted to the editor. Offers are shown in the order in which they are given. */
export interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  /** A few words beside the label. */
  readonly summary?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** In snippet syntax. Default: the label. */
  readonly snippet?: string;
  /** What is typed to find it. Default: the label. */
  readonly filter?: string;
  /** What it replaces. Default: the word at the cursor. */
  readonly span?: Span;
  /** Opens the list again, for what follows. */
  readonly leadsOn?: boolean;
}

export function literal(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

export function placeholder(index: number, text: string): string {
  return `\${${index}:${literal(text)}}`;
}

/** For editors without snippets. */
export function plainText(snippet: string): string {
  return snippet.replace(/\\(.)|\$\d+|\$\{\d+:((?:\\.|[^\\}])*)\}/g, (_, escaped?: string, inner?: string) => {
    return escaped ?? inner?.replace(/\\(.)/g, "$1") ?? "";
  });
}
