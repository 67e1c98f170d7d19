// Colours what only the registry and the scope can tell: a variable from a word, and a real name from a misspelt one.
import { type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import { findSetting } from "../../language/check/configure";
import { walkAll } from "../../language/check/variables";
import { stageOf } from "../../language/cursor";
import { variableUses } from "../../language/symbols";
import { CONSTANTS } from "../../language/values/functions";
import type { Span } from "../../language/workflow";
import type { OpenWorkflow } from "../open-workflow";

const TYPES = ["keyword", "enumMember", "property", "variable", "parameter", "function", "type"] as const;
export const SEMANTIC_LEGEND = { tokenTypes: [...TYPES], tokenModifiers: ["declaration"] };

export function semanticTokens(workflow: OpenWorkflow): SemanticTokens {
  const { analysis } = workflow;
  const marks = new Map<number, { span: Span; type: number; modifiers: number }>();
  const mark = (span: Span, type: (typeof TYPES)[number], modifiers = 0): void => {
    if (!marks.has(span.start)) marks.set(span.start, { span, type: TYPES.indexOf(type), modifiers });
  };
  const variableType = (name: string): "parameter" | "variable" =>
    analysis.definitions.get(name)?.kind === "scan" ? "parameter" : "variable";

  for (const { name } of analysis.definitions.values()) mark(name.span, variableType(name.text), 1);
  for (const { text, span } of variableUses(analysis)) mark(span, variableType(text));
  for (const { node, stage } of analysis.blocks) {
    const { choice } = stageOf(analysis, node);
    mark(node.keyword.span, "keyword");
    if (choice && node.head?.kind === "text" && stage.head !== "free-name") mark(node.head.span, "enumMember");
    for (const { name } of node.body?.settings ?? [])
      if (choice && findSetting(choice, name.text)) mark(name.span, "property");
  }
  const unknown = new Set(
    analysis.findings.filter(({ code }) => code.startsWith("unknown-")).map(({ span }) => span.start),
  );
  walkAll(analysis.syntax.statements, (node) => {
    if (node.kind === "rows") node.rows.forEach(({ label }) => mark(label.span, "type"));
    else if (unknown.has(node.span.start)) return;
    else if (node.kind === "call") mark(node.name.span, "function");
    else if (node.kind === "name" && !CONSTANTS.has(node.text.toLowerCase())) mark(node.span, "enumMember");
  });

  const builder = new SemanticTokensBuilder();
  for (const { span, type, modifiers } of [...marks.values()].sort((a, b) => a.span.start - b.span.start)) {
    const { line, character } = workflow.position(span.start);
    builder.push(line, character, span.end - span.start, type, modifiers);
  }
  return builder.build();
}
