// All that the panel shows, kept up to date from the extension's messages.
import { applyEvent, newRun, type PointState, type Run } from "../../src/runs/run-state";
import type { ToRunView } from "./messages";

export interface Model {
  loaded: boolean;
  run?: Run;
  /** It is not the workflow's latest run. */
  earlier: boolean;
  /** Why the run is stale, if it is. */
  staleness?: string;
  point: number;
  /** The chosen point's stages with their exhibits, or `gone` if its checkpoints are. */
  details?: PointState["stages"] | "gone";
  /** The run that it is compared with. */
  other?: Run;
  /** What stays on show for a moment after a rerun starts, so that a quick one keeps the reader's place. */
  before?: Model;
  /** What to add to this page's clock to get the extension's. */
  clockOffset: number;
}

export const EMPTY_MODEL: Model = { loaded: false, earlier: false, point: 0, clockOffset: 0 };

function detailsOf(run: Run, { point, events }: ToRunView & { kind: "point-details" }): Model["details"] {
  if (!events) return "gone";
  const scratch = newRun(run);
  scratch.points[point] = { ...run.points[point], stages: {} };
  for (const event of events) applyEvent(scratch, event, 0);
  return scratch.points[point].stages;
}

export function updated(model: Model, message: ToRunView): Model {
  switch (message.kind) {
    case "run": {
      const { run, earlier, now } = message;
      const before = model.before ?? (model.run && model.run.status !== "running" ? model : undefined);
      return {
        ...EMPTY_MODEL,
        loaded: true,
        run,
        earlier,
        before: run?.status === "running" ? before : undefined,
        other: model.other,
        clockOffset: now - Date.now(),
      };
    }
    case "events":
      if (model.run) for (const { event, at } of message.events) applyEvent(model.run, event, at);
      return { ...model, before: model.run?.status === "running" ? model.before : undefined };
    case "point":
      return message.point === model.point ? model : { ...model, point: message.point, details: undefined };
    case "point-details":
      return model.run && message.point === model.point ? { ...model, details: detailsOf(model.run, message) } : model;
    case "stale":
      return message.reason === model.staleness ? model : { ...model, staleness: message.reason };
    case "compare":
      return { ...model, other: message.other };
    case "write-report":
      return model;
  }
}

/** The chosen point, with the exhibits and logs that were fetched for it. */
export function chosenPoint({ run, point, details }: Model): PointState | undefined {
  const state = run?.points[point];
  if (!state || typeof details !== "object") return state;
  const stages = { ...state.stages };
  for (const { name } of run.stages) {
    const [live, fetched] = [stages[name], details[name]];
    if (!live || !fetched) continue;
    const { exhibits, log, steps } = fetched;
    stages[name] = { ...live, exhibits, log, steps: steps.length > 0 ? steps : live.steps };
  }
  return { ...state, stages };
}
