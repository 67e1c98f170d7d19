// What the server keeps of a run: enough to show it again, and to find its checkpoints.
import type { RunEvent, RunStatus } from "../../protocol/events";
import type { RunSummary } from "../../protocol/messages";
import { type Diagnostic, type PointResult, RESULT_FORMAT, type RunResult } from "../../protocol/result";
import type { StageName } from "../../protocol/stage-names";
import type { CacheOptions } from "../../runner/checkpoints/location";
import type { CheckpointKeys } from "../../runner/jobs";

type EventOf<Kind extends RunEvent["kind"]> = Extract<RunEvent, { kind: Kind }>;

interface PointRecord {
  events: RunEvent[];
  readonly keys: CheckpointKeys;
}

export interface RunRecord {
  readonly runId: string;
  readonly uri: string;
  readonly text: string;
  /** Milliseconds since 1970. */
  readonly started: number;
  readonly cache: CacheOptions;
  /** It serves one view, and is not the document's run. */
  readonly aside?: boolean;
  /** The name of its jobs on a cluster, while it runs. */
  jobName?: string;
  planned?: EventOf<"planned">;
  readonly points: (PointRecord | null | undefined)[];
  finished?: EventOf<"finished">;
}

export function addEvent(record: RunRecord, event: RunEvent, checkpointKey?: string): void {
  if (event.kind === "planned") return void (record.planned = event);
  if (event.kind === "queued") return void (record.jobName = event.jobName);
  if (event.kind === "finished") return void Object.assign(record, { finished: event, jobName: undefined });
  // Later points give their details from their checkpoints, when asked.
  if (event.kind === "progress" && (event.point > 0 || !event.progress.step)) return;
  if (event.kind === "stage-started" && event.point > 0) return;
  const point = (record.points[event.point] ??= { events: [], keys: {} });
  point.events.push(event);
  if (event.kind !== "stage-finished") return;
  point.keys[event.timing.name] = checkpointKey;
  // Sections only grow, so of a later point the last are enough.
  if (event.point === 0) return;
  point.events = point.events.map((old) =>
    old.kind === "stage-finished" && old !== event ? { ...old, sections: {} } : old,
  );
}

export function eventsOf<Kind extends RunEvent["kind"]>(record: RunRecord, point: number, kind: Kind): EventOf<Kind>[] {
  return (record.points[point]?.events ?? []).filter((event): event is EventOf<Kind> => event.kind === kind);
}

export function headlinesOf(record: RunRecord): Partial<Record<StageName, string>> {
  return Object.fromEntries(
    eventsOf(record, 0, "stage-finished").map(({ timing, headline }) => [timing.name, headline]),
  );
}

/** The points of the result, as the events have told them. */
export function pointsOf(record: RunRecord): PointResult[] {
  return (record.planned?.points ?? []).map((variables, point) => {
    const finished = eventsOf(record, point, "stage-finished");
    const failed = eventsOf(record, point, "stage-failed").at(0)?.stage;
    return { variables, ...finished.at(-1)?.sections, stages: finished.map(({ timing }) => timing), failed };
  });
}

/** For a run that was cut short. */
export function partialResult(record: RunRecord, cause: readonly Diagnostic[]): RunResult {
  const points = pointsOf(record);
  const raised = points.flatMap((_, point) =>
    eventsOf(record, point, "point-finished").flatMap((end) => end.diagnostics),
  );
  return { format: RESULT_FORMAT, diagnostics: [...cause, ...raised], points };
}

export function summaryOf(record: RunRecord, status: RunStatus): RunSummary {
  const { runId, uri, started, planned } = record;
  return {
    runId,
    uri,
    started,
    status,
    name: planned?.name ?? "",
    seconds: (Date.now() - started) / 1000,
    points: planned?.points.length ?? 0,
    headline: eventsOf(record, 0, "stage-finished").at(-1)?.headline ?? "",
  };
}

export function replayOf({ planned, points, finished }: RunRecord): RunEvent[] {
  return [planned ?? [], points.flatMap((point) => point?.events ?? []), finished ?? []].flat();
}
