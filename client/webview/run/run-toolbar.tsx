import type { VNode } from "preact";
import { counted, formatDuration } from "../../src/runs/numbers";
import type { Run } from "../../src/runs/run-state";
import { hasWarnings } from "../../src/runs/run-summary";
import { Button, Toolbar, ToolbarButton } from "../shared/controls";
import { Banner } from "../shared/states";
import { command, host } from "./host";
import type { Model } from "./model";
import { useClock } from "./parts";
import { StatusIcon } from "./stage-list";

export function describeStatus({ status, startedAt, finishedAt, upTo, points, result }: Run, now: number): string {
  if (result?.confirmations?.length) return "Not sent yet";
  const time = formatDuration(Math.max(0, (finishedAt ?? now) - startedAt) / 1000);
  const texts = {
    running: `Running, ${time}`,
    done: upTo ? `Done up to ${upTo} in ${time}` : `Done in ${time}`,
    failed: `Failed after ${time}`,
    invalid: points.length > 0 ? `Failed after ${time}` : "Not run",
    cancelled: `Cancelled after ${time}`,
  };
  return texts[status];
}

export function RunToolbar({ run, clockOffset }: { run: Run; clockOffset: number }): VNode {
  const running = run.status === "running";
  const now = useClock(running, clockOffset);
  const buttons = running ? (
    <Button secondary icon="debug-stop" onClick={command("cancel")}>
      Cancel
    </Button>
  ) : (
    <>
      <ToolbarButton icon="play" label="Run again" onClick={command("run")} />
      <ToolbarButton icon="circuit-board" label="Show circuit" onClick={command("showCircuit")} />
      <ToolbarButton icon="history" label="Run history" onClick={command("showHistory")} />
      <ToolbarButton icon="git-compare" label="Compare with another run" onClick={command("compareRuns")} />
      <ToolbarButton icon="json" label="Save as JSON" onClick={command("saveResult")} />
      <ToolbarButton icon="file-text" label="Save as HTML report" onClick={command("saveReport")} />
    </>
  );
  return (
    <Toolbar buttons={buttons}>
      <StatusIcon status={run.status === "invalid" ? "failed" : hasWarnings(run) ? "warned" : run.status} />
      <strong class="run-name" title={run.name}>
        {run.name}
      </strong>
      <span class="muted run-status" data-status={run.status} title={new Date(run.startedAt).toLocaleString()}>
        {describeStatus(run, now)}
      </span>
    </Toolbar>
  );
}

function Notice({
  kind,
  text,
  label,
  onClick,
}: {
  kind: "info" | "warning";
  text: string;
  label: string;
  onClick: () => void;
}): VNode {
  const action = (
    <Button secondary onClick={onClick}>
      {label}
    </Button>
  );
  return <Banner {...{ kind, action }}>{text}</Banner>;
}

export function Notices({ model: { earlier, staleness, other }, run }: { model: Model; run: Run }): VNode {
  const jobs = run.result?.confirmations?.length ?? 0;
  const when = new Date(run.startedAt).toLocaleString();
  return (
    <>
      {run.status === "running" && run.queue && <Banner kind="info">{run.queue}</Banner>}
      {jobs > 0 && !earlier && !staleness && (
        <Notice
          kind="warning"
          text={`${counted(jobs, "job")} for a remote device ${jobs === 1 ? "waits" : "wait"} for your consent.`}
          label="Review…"
          onClick={() => host.post({ kind: "confirm-jobs" })}
        />
      )}
      {other && (
        <Notice
          kind="info"
          text="Comparing two runs."
          label="Close"
          onClick={() => host.post({ kind: "end-comparison" })}
        />
      )}
      {earlier && (
        <Notice
          kind={staleness ? "warning" : "info"}
          text={`An earlier run, of ${when}${staleness ? `; ${staleness}` : ""}.`}
          label="Show latest"
          onClick={() => host.post({ kind: "show-latest" })}
        />
      )}
      {staleness && !earlier && (
        <Notice kind="warning" text={`Stale: ${staleness}.`} label="Run again" onClick={command("run")} />
      )}
    </>
  );
}
