// What the language server and a background process say to each other.
import type { RunEvent } from "../../protocol/events";
import type { Field, OrbitalSource } from "../../protocol/geometry-view";
import type { StageTiming } from "../../protocol/result";
import type { Problem } from "../../support/problem";
import type { CacheOptions } from "../checkpoints/location";
import type { CheckpointKeys, RunRequest } from "../jobs";
import type { PythonSettings } from "../python/call";
import type { RunOutcome } from "../run-workflow";

export type Question =
  | { kind: "point"; point: number; timings: StageTiming[] }
  | { kind: "circuit"; id: string }
  | { kind: "export"; format: string }
  | { kind: "orbitals"; source: OrbitalSource }
  | { kind: "volume"; source: OrbitalSource; field: Field };

export type Task =
  | { kind: "circuit-file"; path: string; text?: string; python: PythonSettings }
  | { kind: "run"; request: RunRequest }
  | { kind: "inspect"; cache: CacheOptions; keys: CheckpointKeys; question: Question };

/** The events have told the points. */
export type RunAnswer = Pick<RunOutcome, "status" | "head" | "runFindings">;

/** A task gives any number of events, then one answer or one fault. */
export type Report =
  | { kind: "event"; event: RunEvent; checkpointKey?: string }
  | { kind: "answer"; value: unknown; residentBytes: number }
  | { kind: "fault"; problem: Problem };
