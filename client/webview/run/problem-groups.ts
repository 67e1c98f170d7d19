// A run's errors and warnings as the panel lists them.
import type { Diagnostic } from "../../../server/src/protocol/result";
import type { Run } from "../../src/runs/run-state";

/** The question alone: the rest of such a message is for the command line, and the panel has a button. */
function asQuestion(problem: Diagnostic, { result }: Run): Diagnostic {
  const job =
    problem.code === "needs-confirmation" && result?.confirmations?.find(({ code }) => problem.message.includes(code));
  return job ? { ...problem, severity: "warning", message: job.question } : problem;
}

/**
 * Errors first, each once. Until the run ends, those of its finished points. Problems of one kind on one line form a
 * group, so that a warning which a scan raises at every point cannot bury another.
 */
export function problemGroups(run: Run): Diagnostic[][] {
  const all = run.status === "running" ? run.points.flatMap((point) => point.diagnostics ?? []) : run.diagnostics;
  const groups = new Map<string, Map<string, Diagnostic>>();
  for (const problem of all.map((each) => asQuestion(each, run))) {
    const key = `${problem.severity} ${problem.code} ${problem.line}`;
    groups.set(key, (groups.get(key) ?? new Map<string, Diagnostic>()).set(problem.message, problem));
  }
  return [...groups.values()]
    .map((group) => [...group.values()])
    .sort(([a], [b]) => Number(b.severity === "error") - Number(a.severity === "error"));
}
