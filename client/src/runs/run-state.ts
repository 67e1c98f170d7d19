// What is known of one run, built up from its events. Plain data, shared by the extension host, the panel and the history.
import type { CircuitEntry, PlannedStage, Progress, RunEvent, RunStatus } from "../../../server/src/protocol/events";
import type { Exhibit } from "../../../server/src/protocol/exhibits";
import type { Requests } from "../../../server/src/protocol/messages";
import type { Diagnostic, PointResult, RunResult, Sections } from "../../../server/src/protocol/result";
import type { StageName } from "../../../server/src/protocol/stage-names";

export const MAX_LOG_LINES = 2000;
/** Beyond this every other step is dropped, so that a long optimisation stays cheap to draw. */
const MAX_STEPS = 4000;

export interface StageState {
  status: "running" | "done" | "failed" | "cancelled";
  /** Milliseconds since 1970. */
  startedAt: number;
  seconds?: number;
  cached?: boolean;
  /** What it found, or why it failed. */
  headline?: string;
  progress?: Progress;
  steps: NonNullable<Progress["step"]>[];
  log: string[];
  exhibits: Exhibit[];
  circuits: CircuitEntry[];
}

export interface PointState {
  variables: PointResult["variables"];
  status: "waiting" | "running" | "done" | "failed" | "cancelled";
  sections: Sections;
  stages: Partial<Record<StageName, StageState>>;
  diagnostics?: Diagnostic[];
}

export interface RunRequest {
  id: string;
  uri: string;
  fileName: string;
  /** The workflow as it stood when the run began. */
  text: string;
  startedAt: number;
  upTo?: StageName;
}

export interface Run extends RunRequest {
  /** The molecule's name, or else the file's. */
  name: string;
  status: "running" | RunStatus;
  finishedAt?: number;
  /** How it stands in a cluster's queue. */
  queue?: string;
  stages: PlannedStage[];
  /** The digests of the files that it read, by their paths. */
  inputs?: Record<string, string>;
  points: PointState[];
  /** How many of them are done or have failed. */
  finishedPoints: number;
  failedPoints: number;
  diagnostics: Diagnostic[];
  result?: RunResult;
}

export function newRun(request: RunRequest): Run {
  return {
    ...request,
    name: request.fileName,
    status: "running",
    stages: [],
    points: [],
    finishedPoints: 0,
    failedPoints: 0,
    diagnostics: [],
  };
}

function stageOf(run: Run, point: number, name: StageName, now: number): StageState {
  const state = run.points[point];
  if (state.status === "waiting") state.status = "running";
  return (state.stages[name] ??= { status: "running", startedAt: now, steps: [], log: [], exhibits: [], circuits: [] });
}

/** Ends a point, and with it any stage that was still at work. */
function closePoint(run: Run, point: PointState, status: "done" | "failed" | "cancelled", now: number): void {
  const wasOpen = point.status === "waiting" || point.status === "running";
  if (wasOpen && status !== "cancelled") run.finishedPoints++;
  if (wasOpen && status === "failed") run.failedPoints++;
  point.status = status;
  for (const stage of Object.values(point.stages)) {
    if (stage.status !== "running") continue;
    stage.status = status;
    stage.seconds = (now - stage.startedAt) / 1000;
    delete stage.progress;
  }
}

function finish(run: Run, status: RunStatus, result: RunResult, now: number): void {
  Object.assign(run, { status, result, finishedAt: now, diagnostics: result.diagnostics });
  for (const point of run.points) {
    if (point.status === "running") closePoint(run, point, status === "invalid" ? "failed" : status, now);
  }
}

/** Changes the run in place: copying it for each event would make a scan quadratic in its points. */
export function applyEvent(run: Run, event: RunEvent, now: number): void {
  if ("point" in event && !run.points[event.point]) return;
  switch (event.kind) {
    case "planned":
      run.name = event.name || run.fileName;
      run.stages = event.stages;
      run.inputs = event.inputs;
      run.points = event.points.map((variables) => ({ variables, status: "waiting", sections: {}, stages: {} }));
      return;
    case "queued":
      run.queue = event.message;
      return;
    case "stage-started":
      stageOf(run, event.point, event.stage, now);
      return;
    case "progress": {
      const stage = stageOf(run, event.point, event.stage, now);
      stage.progress = event.progress;
      if (event.progress.step) stage.steps.push(event.progress.step);
      if (stage.steps.length > MAX_STEPS) stage.steps = stage.steps.filter((_, index) => index % 2 === 0);
      return;
    }
    case "log": {
      const { log } = stageOf(run, event.point, event.stage, now);
      if (log.push(event.line) > MAX_LOG_LINES) log.shift();
      return;
    }
    case "stage-finished": {
      const { timing, headline, exhibits, circuits } = event;
      const stage = stageOf(run, event.point, timing.name, now);
      Object.assign(stage, { status: "done", seconds: timing.seconds, cached: timing.cached });
      Object.assign(stage, { headline, exhibits, circuits });
      delete stage.progress;
      run.points[event.point].sections = event.sections;
      return;
    }
    case "stage-failed":
      stageOf(run, event.point, event.stage, now).headline = event.message;
      return closePoint(run, run.points[event.point], "failed", now);
    case "point-finished":
      run.points[event.point].diagnostics = event.diagnostics;
      return closePoint(run, run.points[event.point], event.status, now);
    case "finished":
      return finish(run, event.status, event.result, now);
  }
}

/** A finished run, rebuilt from the history. */
export function replayedRun(replay: NonNullable<Requests["molgate/replay"]["result"]>, fileName: string): Run {
  const { runId, uri, started, seconds } = replay.summary;
  const run = newRun({ id: runId, uri, fileName, text: replay.text, startedAt: started });
  for (const event of replay.events) applyEvent(run, event, started + 1000 * seconds);
  return run;
}

/** A later stage's circuit replaces an earlier one of the same id. */
export function circuitsOf(point: PointState | undefined): CircuitEntry[] {
  const entries = Object.values(point?.stages ?? {}).flatMap((stage) => stage.circuits);
  return [...new Map(entries.map((entry) => [entry.id, entry])).values()];
}
