import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { walkAll } from "../../language/check/variables";
import { stageNodes } from "../../language/edits/stage-edits";
import { lineStart } from "../../language/text-lines";
import type { Span } from "../../language/workflow";
import type { OpenWorkflow } from "../open-workflow";

/** Blocks, lists and runs of comment lines. A closing bracket on a line of its own stays in view. */
export function folding(workflow: OpenWorkflow): FoldingRange[] {
  const { syntax } = workflow.analysis;
  const startsLine = (offset: number): boolean =>
    syntax.text.slice(lineStart(syntax.text, offset), offset).trim() === "";
  const spans: Span[] = stageNodes(syntax).flatMap(({ body }) => body?.span ?? []);
  walkAll(syntax.statements, (node) => (node.kind === "rows" || node.kind === "list") && spans.push(node.span));
  const blocks = spans.map((span) => {
    const { start, end } = workflow.range(span);
    return {
      startLine: start.line,
      endLine: end.line > start.line && startsLine(span.end - 1) ? end.line - 1 : end.line,
    };
  });
  const comments: FoldingRange[] = [];
  for (const { startOffset } of syntax.comments.filter((comment) => startsLine(comment.startOffset))) {
    const [{ line }, last] = [workflow.position(startOffset), comments.at(-1)];
    if (last?.endLine === line - 1) last.endLine = line;
    else comments.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  }
  return [...blocks, ...comments]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}
