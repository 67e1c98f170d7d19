// The plain data that asks for a run or for one point of it, and that comes back. It crosses threads and processes.
import type { RunEvent } from "../protocol/events";
import type { SlurmOptions } from "../protocol/messages";
import type { Confirmation, Diagnostic, Sections, StageTiming } from "../protocol/result";
import type { StageName } from "../protocol/stage-names";
import type { Configuration } from "../stages/framework/contexts";
import type { Problem } from "../support/problem";
import type { CacheOptions } from "./checkpoints/location";
import type { FileScope } from "./files";

export const DEFAULT_MEMORY_MEGABYTES = 2000;

export interface RunSettings {
  readonly scope: FileScope;
  /** 0: one for each core. */
  readonly threads: number;
  readonly memoryBytes: number;
  /** Absent: nothing is stored or reused. */
  readonly cache?: CacheOptions;
  /** Scan points start from their neighbours' orbitals and parameters. */
  readonly carry: boolean;
  /** The interpreter for the Python workers, if the user names one. */
  readonly python?: string;
  /** The codes of the questions that the user has agreed to. */
  readonly confirmed?: readonly string[];
  readonly upTo?: StageName;
  readonly restartFrom?: StageName;
  /** Whose events hold logs. A stage that fails always gives its log. */
  readonly logs: "none" | "first-point" | "all";
  /** The first point's events hold exhibits. */
  readonly exhibits: boolean;
}

export interface RunRequest extends RunSettings {
  readonly text: string;
  /** Absent: the points run on this machine. */
  readonly slurm?: SlurmOptions;
}

export interface StageJob {
  readonly name: StageName;
  /** Several for a stage that stands several times. */
  readonly configurations: readonly Configuration[];
}

export interface PointJob {
  readonly index: number;
  readonly pointCount: number;
  /** The whole workflow, also past `upTo`: a stage may consult a later one. */
  readonly stages: readonly StageJob[];
}

export interface PointProblem {
  readonly problem: Problem;
  readonly severity: Diagnostic["severity"];
  readonly stage: StageName;
  readonly occurrence: number;
}

/** For each finished stage, in order, where its product is stored. */
export type CheckpointKeys = Partial<Record<StageName, string>>;

export interface PointOutcome {
  readonly sections: Sections;
  readonly timings: readonly StageTiming[];
  readonly problems: readonly PointProblem[];
  readonly failure?: { readonly stage: StageName; readonly invalid: boolean; readonly confirmation?: Confirmation };
}

/** Hears of a run as it goes. With each finished stage comes the key of its checkpoint. */
export type Listener = (event: RunEvent, checkpointKey?: string) => void;
