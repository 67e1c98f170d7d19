// Each stage in one line, with its progress and time. A line opens into the stage's log.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PlannedStage } from "../../../server/src/protocol/events";
import { formatDuration } from "../../src/runs/numbers";
import { MAX_LOG_LINES, type PointState, type Run, type StageState } from "../../src/runs/run-state";
import { Button, Icon } from "../shared/controls";
import { host } from "./host";
import { copy, Fold, Link, useClock, usePrinting } from "./parts";
import { goToExhibits, hasExhibits } from "./stage-exhibits";

const STATUS = {
  waiting: { icon: "circle-large-outline", mark: "○", label: "Not run" },
  running: { icon: "loading", mark: "…", label: "Running" },
  done: { icon: "pass", mark: "✓", label: "Done" },
  warned: { icon: "warning", mark: "!", label: "Done, with warnings" },
  failed: { icon: "error", mark: "✕", label: "Failed" },
  cancelled: { icon: "circle-slash", mark: "⊘", label: "Cancelled" },
};

export function StatusIcon({ status }: { status: keyof typeof STATUS }): VNode {
  const { icon, mark, label } = STATUS[status];
  return (
    <span class={`status ${status}`} role="img" aria-label={label}>
      {usePrinting() ? mark : <Icon name={icon} spin={status === "running"} />}
    </span>
  );
}

/** It follows new lines unless the user has scrolled up. */
function Log({ lines }: { lines: string[] }): VNode {
  const element = useRef<HTMLPreElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) element.current!.scrollTop = element.current!.scrollHeight;
  });
  const onScroll = (): void => {
    const { scrollTop, scrollHeight, clientHeight } = element.current!;
    following.current = scrollTop + clientHeight >= scrollHeight - 4;
  };
  return (
    <pre class="log" ref={element} tabIndex={0} onScroll={onScroll}>
      {lines.length === MAX_LOG_LINES && "(Earlier lines are left out.)\n"}
      {lines.join("\n")}
    </pre>
  );
}

function StageDetail({ plan: { name, choice, line }, state }: { plan: PlannedStage; state?: StageState }): VNode {
  const printing = usePrinting();
  const log = state?.log ?? [];
  return (
    <>
      <div class="stage-actions">
        <span>
          <code>{choice === name ? name : `${name} ${choice}`.trim()}</code>{" "}
          {line === undefined ? (
            <span class="muted">by default</span>
          ) : (
            <Link onClick={() => host.post({ kind: "reveal", line })}>line {line}</Link>
          )}
        </span>
        {!printing && hasExhibits(state) && <Link onClick={() => goToExhibits(name)}>Tables and plots</Link>}
        {!printing && log.length > 0 && <Link onClick={() => copy(log.join("\n"))}>Copy log</Link>}
        {!printing && (
          <Button secondary icon="debug-restart" onClick={() => host.post({ kind: "restart", stage: name })}>
            Restart from here
          </Button>
        )}
      </div>
      {log.length > 0 && <Log lines={log} />}
    </>
  );
}

function timeOf(state: StageState | undefined, now: number): string {
  if (!state) return "";
  return state.cached ? "cached" : formatDuration(state.seconds ?? Math.max(0, now - state.startedAt) / 1000);
}

export function StageList({ run, point, clockOffset }: { run: Run; point: PointState; clockOffset: number }): VNode {
  const now = useClock(point.status === "running", clockOffset);
  return (
    <div class="stages">
      {run.stages.map((plan) => {
        const state = point.stages[plan.name];
        const status = state?.status ?? "waiting";
        const text =
          state?.progress?.message ??
          state?.headline ??
          (status === "cancelled" ? "Cancelled" : plan.choice === plan.name ? "" : plan.choice);
        const fraction = state?.progress?.fraction;
        const summary = (
          <>
            <StatusIcon status={status} />
            <span class="stage-name">{plan.name}</span>
            <span class="stage-headline" title={text}>
              {text}
            </span>
            <span class="stage-time">{timeOf(state, now)}</span>
            {fraction !== undefined && <progress aria-label={`Progress of ${plan.name}`} value={fraction} />}
          </>
        );
        return (
          <Fold key={plan.name} id={`stage ${plan.name}`} class={`stage ${status}`} summary={summary} folded>
            {() => <StageDetail {...{ plan, state }} />}
          </Fold>
        );
      })}
    </div>
  );
}
