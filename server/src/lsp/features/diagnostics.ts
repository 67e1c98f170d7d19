import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Finding } from "../../language/workflow";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";

/** The checks' findings, and those of the last run for as long as the text is the one that ran. */
export function allFindings({ analysis }: OpenWorkflow, run: LastRun | undefined): Finding[] {
  const isNew = (finding: Finding): boolean =>
    !analysis.findings.some(({ code, span }) => code === finding.code && span.start === finding.span.start);
  return [...analysis.findings, ...(run?.text === analysis.syntax.text ? run.findings.filter(isNew) : [])];
}

export function toLspDiagnostic(workflow: OpenWorkflow, { severity, code, message, span }: Finding): Diagnostic {
  return {
    range: workflow.range(span),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "molgate",
    code,
    message,
    ...((code === "unused-variable" || code === "no-effect") && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

export function diagnostics(workflow: OpenWorkflow, run: LastRun | undefined): Diagnostic[] {
  return allFindings(workflow, run).map((finding) => toLspDiagnostic(workflow, finding));
}
