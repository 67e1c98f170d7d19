// What the language layer hands to the runner and the editor.
import type { Diagnostic, PointResult } from "../protocol/result";
import type { CheckContext, Configuration, Forecast } from "../stages/framework/contexts";
import type { Stage } from "../stages/framework/stage";
import type { Problem } from "../support/problem";

/** What checking may ask of the outside. */
export interface Host {
  /** Reads a path as the workflow writes it. Throws an InputError if it is missing, too large, or out of bounds. */
  readonly readFile: (path: string) => Uint8Array;
  readonly memoryBytes: number;
  /** In the order in which they run. Default: the registry. */
  readonly stages?: readonly Stage[];
  /** Why a Python worker cannot run here. Default: checking does not ask. */
  readonly pythonProblem?: CheckContext["pythonProblem"];
}

/** Offsets into the text, in UTF-16 units; the end is excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit {
  readonly span: Span;
  /** Its lines may end in LF whatever the workflow's do. */
  readonly text: string;
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A diagnostic of the result JSON, with what an editor needs besides. */
export interface Finding extends Diagnostic {
  readonly span: Span;
  readonly fixes: readonly QuickFix[];
  /** The stage that reported it, or in whose text it lies. */
  readonly stage?: Stage["name"];
}

/** A stage that will run. A repeatable stage gives one step for each time it is written. */
export interface Step {
  readonly stage: Stage;
  readonly configuration: Configuration;
  /** Which of a repeatable stage's blocks this is, from 0. */
  readonly occurrence: number;
  /** From 1; absent for a stage that the workflow leaves to its default. */
  readonly line?: number;
  /** What its check said of the cost: "24 functions". */
  readonly hints: readonly string[];
}

export interface Point {
  /** In the order in which they run, as far as the workflow reaches. Stages with errors are left out. */
  readonly steps: readonly Step[];
  readonly forecast: Forecast;
}

/** Where a problem arose: the stage that reported it, and the scan point, from 0. */
export interface Origin {
  readonly stage: Stage["name"];
  readonly occurrence?: number;
  readonly point?: number;
}

export interface Workflow {
  /** In the order of the text, each fault once. A workflow with an error must not run. */
  readonly findings: readonly Finding[];
  /** The molecule's name, if it has one. */
  readonly name?: string;
  /** The scans, in order; the last varies fastest. */
  readonly axes: readonly { readonly name: string; readonly count: number }[];
  /** 1 without a scan. */
  readonly pointCount: number;
  /** The scan variables at a point. Cheap. */
  variablesAt(point: number): PointResult["variables"];
  /** Evaluates and checks one point. */
  point(index: number): Point;
  /** Places a stage's problem in the text, and turns its fixes into edits. In a scan, the message names the point. */
  locate(problem: Problem, severity: Diagnostic["severity"], origin: Origin): Finding;
}

export function toDiagnostic({ severity, code, message, line, column }: Finding): Diagnostic {
  return { severity, code, message, line, column };
}
