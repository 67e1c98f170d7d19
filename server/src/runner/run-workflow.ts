// Checks a workflow, runs its points, and gathers the result. It never throws.
import { type Finding, toDiagnostic, type Workflow } from "../language/workflow";
import type { RunStatus } from "../protocol/events";
import { type Confirmation, RESULT_FORMAT, type RunResult } from "../protocol/result";
import { resultCsvLines } from "../protocol/result-table";
import { checkWorkflow, findingsUpTo } from "./check";
import { digestsOfFiles } from "./checkpoints/keys";
import { faultOf, runnerProblem } from "./faults";
import type { WorkflowFiles } from "./files";
import type { Listener, PointOutcome, RunRequest } from "./jobs";
import { plannedEvent, pointJob, pointSize, scanAxes } from "./plan";
import { PointSpool } from "./point-spool";
import { runsBy } from "./stage-order";
import { RunFindings, wholeRunFinding } from "./run-findings";
import type { Batch } from "./scan/batch";
import { holdYoungSpace } from "./scan/v8-memory";
import { runLocally } from "./scan/local";
import { removeAbandonedJobs } from "./slurm/job-folder";

export interface RunOutcome {
  readonly status: RunStatus;
  /** The result, but for its points. */
  readonly head: Omit<RunResult, "points">;
  /** Dispose of them when they have been read. */
  readonly points: PointSpool;
  /** What checking found, and what only running could. */
  readonly checkFindings: readonly Finding[];
  readonly runFindings: readonly Finding[];
}

/** Checking every point of a long scan makes much garbage, and keeps none of it. */
function checkWithLittleMemory(...args: Parameters<typeof checkWorkflow>): ReturnType<typeof checkWorkflow> {
  using _held = holdYoungSpace();
  return checkWorkflow(...args);
}

class Run {
  status: RunStatus = "done";
  points = new PointSpool();
  private anyDone = false;
  checkFindings: readonly Finding[] = [];
  readonly confirmations: Confirmation[] = [];
  readonly findings = new RunFindings();

  constructor(
    private readonly request: RunRequest,
    private readonly listener: Listener,
  ) {}

  async perform(): Promise<void> {
    const { text, slurm, ...settings } = this.request;
    const { workflow, files } = checkWithLittleMemory(text, settings);
    this.checkFindings = findingsUpTo(workflow, settings.upTo);
    if (this.checkFindings.some(({ severity }) => severity === "error")) return this.fail(true);

    if (!this.announce(workflow, files)) return;
    this.points = new PointSpool(workflow.pointCount, (point) => ({
      variables: workflow.variablesAt(point),
      stages: [],
    }));
    const batch: Batch = {
      settings: { ...settings, scope: { ...settings.scope, inputs: files.inputs() } },
      pointCount: workflow.pointCount,
      axes: scanAxes(workflow),
      size: pointSize(workflow, settings.upTo),
      job: (point) => pointJob(workflow, point),
      listener: this.listener,
      finish: (point, outcome) => this.finishPoint(workflow, point, outcome),
    };
    await (slurm ? (await import("./slurm/executor")).runOnSlurm(batch, slurm) : runLocally(batch));
    if (runsBy("export", settings.upTo)) this.exportTable(workflow, files);
    if (settings.cache) removeAbandonedJobs(settings.cache.folder);
  }

  fail(invalid: boolean, finding?: Finding): void {
    this.status = invalid || this.status === "invalid" ? "invalid" : "failed";
    if (finding) this.findings.add(0, [finding]);
  }

  /** False if the run cannot start where it is asked to. */
  private announce(workflow: Workflow, files: WorkflowFiles): boolean {
    const { upTo, restartFrom } = this.request;
    const planned = plannedEvent(workflow, upTo);
    const names = planned.stages.map(({ name }) => name);
    if (restartFrom && !names.includes(restartFrom)) {
      const message = `Cannot restart from ${restartFrom}: this run's stages are ${names.join(", ")}.`;
      this.fail(true, wholeRunFinding(runnerProblem("stage-not-in-workflow", message)));
      return false;
    }
    this.listener({ ...planned, inputs: digestsOfFiles(files.inputs()) });
    return true;
  }

  private finishPoint(workflow: Workflow, point: number, outcome: PointOutcome): void {
    const { sections, timings, problems, failure } = outcome;
    const variables = workflow.variablesAt(point);
    this.points.set(point, { variables, ...sections, stages: [...timings], ...(failure && { failed: failure.stage }) });
    if (failure) this.fail(failure.invalid);
    else this.anyDone = true;
    if (failure?.confirmation) this.confirmations.push(failure.confirmation);
    const findings = problems
      .map(({ problem, severity, stage, occurrence }) =>
        workflow.locate(problem, severity, { stage, occurrence, point }),
      )
      .filter(
        ({ code, message }) => !this.checkFindings.some((told) => told.code === code && told.message === message),
      );
    this.findings.add(point, findings);
    const status = failure ? "failed" : "done";
    this.listener({ kind: "point-finished", point, status, diagnostics: findings.map(toDiagnostic) });
  }

  /** `export { csv }` holds all points, so no single point can write it. */
  private exportTable(workflow: Workflow, files: WorkflowFiles): void {
    const path = workflow.point(0).steps.find(({ stage }) => stage.name === "export")?.configuration.settings.csv;
    if (typeof path !== "string" || !this.anyDone) return;
    try {
      using _held = holdYoungSpace();
      files.writeFile(path, resultCsvLines(this.points));
    } catch (error) {
      const { problem, invalid } = faultOf(error);
      this.fail(invalid, workflow.locate({ ...problem, at: { setting: "csv" } }, "error", { stage: "export" }));
    }
  }
}

/** The listener hears every event but `finished`, for which the outcome stands. */
export async function runWorkflow(request: RunRequest, listener: Listener): Promise<RunOutcome> {
  const run = new Run(request, listener);
  try {
    await run.perform();
  } catch (error) {
    const { problem, invalid } = faultOf(error);
    run.fail(invalid, wholeRunFinding(problem));
  }
  const { status, points, checkFindings, confirmations } = run;
  const runFindings = run.findings.list();
  const diagnostics = [...checkFindings, ...runFindings].map(toDiagnostic);
  return {
    status,
    head: { format: RESULT_FORMAT, diagnostics, ...(confirmations.length > 0 && { confirmations }) },
    points,
    checkFindings,
    runFindings,
  };
}

/** With all points in memory. It uses the outcome's up. */
export function wholeResult(outcome: RunOutcome): RunResult {
  using points = outcome.points;
  return { ...outcome.head, points: [...points] };
}
