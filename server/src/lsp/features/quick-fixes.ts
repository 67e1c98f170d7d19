import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";
import { allFindings, toLspDiagnostic } from "./diagnostics";

/** The fixes of every finding on the lines of the range, so that the cursor need not be on the squiggle. */
export function quickFixes(workflow: OpenWorkflow, range: Range, run: LastRun | undefined): CodeAction[] {
  return allFindings(workflow, run).flatMap((finding) => {
    const diagnostic = toLspDiagnostic(workflow, finding);
    if (diagnostic.range.end.line < range.start.line || diagnostic.range.start.line > range.end.line) return [];
    return finding.fixes.map(({ title, edits }, i) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: i === 0,
      edit: { changes: { [workflow.uri]: workflow.textEdits(edits) } },
    }));
  });
}
