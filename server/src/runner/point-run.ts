// Runs the stages of one scan point in order.
import type { Sections, StageTiming } from "../protocol/result";
import type { StageName } from "../protocol/stage-names";
import type { Stage } from "../stages/framework/stage";
import type { Products } from "../stages/products";
import type { Checkpoint } from "./checkpoints/stage-slot";
import { Unconfirmed } from "./confirmation";
import { faultOf } from "./faults";
import type { PointJob, PointOutcome, PointProblem } from "./jobs";
import { finishedEvent, mergeSections } from "./presentation";
import { CARRY_RULES } from "./scan/neighbours";
import { runsBy, takenOver } from "./stage-order";
import { type Finished, StageRun, type Workbench } from "./stage-run";

/** A stage and all that depend on it. */
function dependents(stages: readonly Stage[], start: StageName | undefined): Set<StageName> {
  const found = new Set(start ? [start] : []);
  for (const { name, needs } of stages) if (needs.some((need) => found.has(need))) found.add(name);
  return found;
}

export function productsOf(finished: Finished): Partial<Products> {
  return Object.fromEntries([...finished].map(([name, { product }]) => [name, product]));
}

/** The stages in `finished` do not run, and each that finishes joins them. */
export async function runPoint(
  job: PointJob,
  bench: Workbench,
  finished = new Map<StageName, Checkpoint>(),
): Promise<PointOutcome> {
  const { settings, listener, carries } = bench;
  const point = job.index;
  const restarted = dependents(bench.stages, settings.restartFrom);
  const inner = takenOver(job.stages);
  const timings: StageTiming[] = [];
  const problems: PointProblem[] = [];
  let sections: Sections = {};
  let failure: PointOutcome["failure"];

  for (const stage of bench.stages.filter(({ name }) => runsBy(name, settings.upTo))) {
    const { name } = stage;
    const stageJob = job.stages.find((candidate) => candidate.name === name && !inner.includes(candidate));
    const carried = settings.carry && name in CARRY_RULES;
    // A point that does not get this far passes on what it was offered.
    let carry = carried && stageJob ? await carries.receive(point, name) : null;

    if (stageJob && !failure && !finished.has(name)) {
      listener({ kind: "stage-started", point, stage: name });
      const start = performance.now();
      const run = new StageRun(stage, stageJob, job, finished, bench);
      try {
        const { checkpoint, cached } = await run.obtain(carry, restarted.has(name));
        const presentation = await stage.present(checkpoint.product as never, productsOf(finished));
        const merged = mergeSections(sections, presentation);
        const timing = { name, seconds: Math.round(1e3 * (performance.now() - start)) / 1e6, cached };
        const withExhibits = settings.exhibits && point === 0;
        listener(finishedEvent({ point, timing, sections: merged }, presentation, withExhibits), checkpoint.key);
        sections = merged;
        timings.push(timing);
        finished.set(name, checkpoint);
        if (carried) carry = run.carryOf(checkpoint);
      } catch (error) {
        const { problem, invalid } = faultOf(error);
        failure = { stage: name, invalid, ...(error instanceof Unconfirmed && { confirmation: error.confirmation }) };
        problems.push({ problem, severity: "error", stage: name, occurrence: run.occurrence });
        listener({ kind: "stage-failed", point, stage: name, message: problem.message });
      }
      const warnings = [...run.notices.map((problem) => ({ problem, occurrence: 0 })), ...run.warnings];
      for (const warning of warnings) problems.push({ ...warning, severity: "warning", stage: name });
    }
    if (carried) carries.post(point, name, carry);
  }
  return { sections, timings, problems, failure };
}
