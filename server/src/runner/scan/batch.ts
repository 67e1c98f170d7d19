import type { Listener, PointJob, PointOutcome, RunSettings } from "../jobs";
import type { Axis } from "./neighbours";

/** The points of a run, as an executor sees them. */
export interface Batch {
  readonly settings: RunSettings;
  readonly pointCount: number;
  readonly axes: readonly Axis[];
  readonly job: (point: number) => PointJob;
  readonly listener: Listener;
  /** To be called once for each point, in any order. */
  readonly finish: (point: number, outcome: PointOutcome) => void;
}
