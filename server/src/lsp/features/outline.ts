import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { SettingNode, Statement, Word } from "../../language/syntax/tree";
import type { Span } from "../../language/workflow";
import { counted } from "../../support/quantities";
import type { OpenWorkflow } from "../open-workflow";

const LONGEST_DETAIL = 50;

export function outline(workflow: OpenWorkflow): DocumentSymbol[] {
  const { text, statements } = workflow.analysis.syntax;
  const excerpt = ({ start, end }: Span): string =>
    text.slice(start, Math.min(end, start + LONGEST_DETAIL)).replace(/\s+/g, " ") +
    (end - start > LONGEST_DETAIL ? "…" : "");
  const symbol = (name: Word, kind: SymbolKind, span: Span, detail: string): DocumentSymbol => {
    return { name: name.text, kind, detail, range: workflow.range(span), selectionRange: workflow.range(name.span) };
  };
  const settingSymbol = ({ name, span, value }: SettingNode): DocumentSymbol =>
    symbol(
      name,
      SymbolKind.Property,
      span,
      value.kind === "rows" ? counted(value.rows.length, "row") : excerpt(value.span),
    );
  const symbolsOf = (statement: Statement): DocumentSymbol[] => {
    if (statement.kind === "stage") {
      const { keyword, span, head, body } = statement;
      return [
        {
          ...symbol(keyword, SymbolKind.Module, span, head ? excerpt(head.span) : ""),
          children: body?.settings.map(settingSymbol),
        },
      ];
    }
    const { kind, name, span, value } = statement;
    if (kind === "stray" || name.text === "") return [];
    return [symbol(name, kind === "scan" ? SymbolKind.Array : SymbolKind.Variable, span, excerpt(value.span))];
  };
  return statements.flatMap(symbolsOf);
}
