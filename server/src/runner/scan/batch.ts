import type { StageName } from "../../protocol/stage-names";
import type { Problem } from "../../support/problem";
import type { Listener, PointJob, PointOutcome, RunSettings } from "../jobs";
import type { Axis } from "./neighbours";

/** The points of a run, as an executor sees them. */
export interface Batch {
  readonly settings: RunSettings;
  readonly pointCount: number;
  readonly axes: readonly Axis[];
  /** Of the first point. With no active space, `activeOrbitals` is 0; what only a run can tell is Infinity. */
  readonly size: { readonly orbitals: number; readonly activeOrbitals: number };
  readonly job: (point: number) => PointJob;
  readonly listener: Listener;
  /** To be called once for each point, in any order. */
  readonly finish: (point: number, outcome: PointOutcome) => void;
}

/** Reports the failure of a point whose thread or task died, and gives its outcome. */
export function abandonPoint({ listener }: Batch, point: number, stage: StageName, problem: Problem): PointOutcome {
  listener({ kind: "stage-failed", point, stage, message: problem.message });
  const problems = [{ problem, severity: "error", stage, occurrence: 0 } as const];
  return { sections: {}, timings: [], problems, failure: { stage, invalid: false } };
}
