// What a run tells its watcher (the terminal or the editor) as it goes.
import type { Exhibit } from "./exhibits";
import type { Diagnostic, PointResult, RunResult, Sections, StageTiming } from "./result";
import type { StageName } from "./stage-names";

export interface Progress {
  message: string;
  /** 0 to 1, where the end is known. */
  fraction?: number;
  /** A point for the live convergence plot, in hartree. A growing circuit is plotted by its two-qubit gates. */
  step?: { iteration: number; energy: number; twoQubitGates?: number };
}

export interface PlannedStage {
  name: StageName;
  choice: string;
  /** From 1; absent for a stage that the workflow leaves to its default. */
  line?: number;
}

export interface CircuitEntry {
  id: string;
  title: string;
}

/** `point` counts from 0. */
export type RunEvent =
  | {
      kind: "planned";
      name: string;
      stages: PlannedStage[];
      points: PointResult["variables"][];
      /** Each file that the checks read, by its absolute path, with the digest of its contents. */
      inputs?: Record<string, string>;
    }
  /** How the run stands in a cluster's queue. */
  | { kind: "queued"; jobName: string; message: string }
  | { kind: "stage-started"; point: number; stage: StageName }
  | { kind: "progress"; point: number; stage: StageName; progress: Progress }
  | { kind: "log"; point: number; stage: StageName; line: string }
  | {
      kind: "stage-finished";
      point: number;
      timing: StageTiming;
      /** One line, for the stage list and the code lens. */
      headline: string;
      /** All that the point has reported so far. */
      sections: Sections;
      /** Empty after the first point of a scan: `molgate/point` gives them. */
      exhibits: Exhibit[];
      circuits: CircuitEntry[];
    }
  /** It ends its point; the other points go on. */
  | { kind: "stage-failed"; point: number; stage: StageName; message: string }
  /** With the warnings and the error that the point raised. */
  | { kind: "point-finished"; point: number; status: "done" | "failed"; diagnostics: Diagnostic[] }
  | { kind: "finished"; status: RunStatus; result: RunResult };

export type RunStatus = "done" | "failed" | "invalid" | "cancelled";
