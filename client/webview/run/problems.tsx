import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Diagnostic } from "../../../server/src/protocol/result";
import type { Run } from "../../src/runs/run-state";
import { Icon } from "../shared/controls";
import { host } from "./host";
import { Link, usePrinting } from "./parts";

const AT_FIRST = 4;

/** Errors first, each once. Until the run ends, those of its finished points. */
function problemsOf(run: Run): Diagnostic[] {
  const all = run.status === "running" ? run.points.flatMap((point) => point.diagnostics ?? []) : run.diagnostics;
  // The question alone: the rest of such a message is for the command line, and the panel has a button.
  const asked = all.map((problem): Diagnostic => {
    const job =
      problem.code === "needs-confirmation" &&
      run.result?.confirmations?.find(({ code }) => problem.message.includes(code));
    return job ? { ...problem, severity: "warning", message: job.question } : problem;
  });
  const distinct = [...new Map(asked.map((problem) => [`${problem.line} ${problem.message}`, problem])).values()];
  return distinct.sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}

/** Messages quote the language between backticks. */
function Message({ text }: { text: string }): VNode {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>;
}

export function Problems({ run }: { run: Run }): VNode | null {
  const printing = usePrinting();
  const [all, setAll] = useState(printing);
  const problems = problemsOf(run);
  if (problems.length === 0) return null;
  const listed = all || problems.length <= AT_FIRST + 1 ? problems : problems.slice(0, AT_FIRST);
  return (
    <ul class="problems" aria-label="Problems">
      {listed.map(({ severity, message, line, code }) => (
        <li class={severity}>
          {printing ? <strong>{severity === "error" ? "Error" : "Warning"}</strong> : <Icon name={severity} />}
          <span>
            <Message text={message} /> <Link onClick={() => host.post({ kind: "reveal", line })}>line&nbsp;{line}</Link>{" "}
            <span class="muted nowrap">{code}</span>
          </span>
        </li>
      ))}
      {listed.length < problems.length && (
        <li>
          <Link onClick={() => setAll(true)}>Show {problems.length - listed.length} more</Link>
        </li>
      )}
    </ul>
  );
}
