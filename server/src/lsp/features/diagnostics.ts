import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Finding } from "../../language/workflow";
import { formatCount } from "../../support/quantities";
import { isCurrent } from "../changed-inputs";
import type { OpenWorkflow } from "../open-workflow";
import type { LastRun } from "../runs/run-manager";

/** The editor fades out what these mark. */
const IDLE_CODES = new Set(["unused-variable", "no-effect", "setting-ignored", "stage-unused-by-fragments"]);

/** A scan may raise one warning at each of a thousand points. */
function onceForEachPlace(findings: readonly Finding[]): Finding[] {
  const groups = new Map<string, { first: Finding; more: number }>();
  for (const finding of findings) {
    const key = `${finding.severity} ${finding.code} ${finding.span.start}`;
    const group = groups.get(key);
    if (group) group.more++;
    else groups.set(key, { first: finding, more: 0 });
  }
  return [...groups.values()].map(({ first, more }) => {
    return more === 0
      ? first
      : { ...first, message: `${first.message} (The run panel lists ${formatCount(more)} more like this.)` };
  });
}

/** The checks' findings, and those of the last run for as long as the text and its files are those that ran. */
export function allFindings(workflow: OpenWorkflow, run: LastRun | undefined): Finding[] {
  const { analysis } = workflow;
  const isNew = (finding: Finding): boolean =>
    !analysis.findings.some(({ code, span }) => code === finding.code && span.start === finding.span.start);
  return [...analysis.findings, ...(isCurrent(run, workflow) ? onceForEachPlace(run.findings.filter(isNew)) : [])];
}

export function toLspDiagnostic(workflow: OpenWorkflow, { severity, code, message, span }: Finding): Diagnostic {
  return {
    range: workflow.range(span),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "molgate",
    code,
    message,
    ...(IDLE_CODES.has(code) && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

export function diagnostics(workflow: OpenWorkflow, run: LastRun | undefined): Diagnostic[] {
  return allFindings(workflow, run).map((finding) => toLspDiagnostic(workflow, finding));
}
