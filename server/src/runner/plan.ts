// From a checked workflow to the plain data that executors work on.
import type { Workflow } from "../language/workflow";
import type { RunEvent } from "../protocol/events";
import type { StageName } from "../protocol/stage-names";
import type { Configuration } from "../stages/framework/contexts";
import type { PointJob } from "./jobs";
import { runsBy, takenOver } from "./stage-order";
import type { Batch } from "./scan/batch";
import type { Axis } from "./scan/neighbours";

export function pointJob(workflow: Workflow, index: number): PointJob {
  const stages = new Map<StageName, Configuration[]>();
  for (const { stage, configuration } of workflow.point(index).steps) {
    stages.set(stage.name, [...(stages.get(stage.name) ?? []), configuration]);
  }
  return {
    index,
    pointCount: workflow.pointCount,
    stages: [...stages].map(([name, configurations]) => ({ name, configurations })),
  };
}

export function scanAxes(workflow: Workflow): Axis[] {
  const first = workflow.variablesAt(0);
  return workflow.axes.map(({ name, count }) => ({ count, numeric: typeof first[name] === "number" }));
}

export function pointSize(workflow: Workflow, upTo: StageName | undefined): Batch["size"] {
  const { steps, forecast } = workflow.point(0);
  const hasSpace = runsBy("active_space", upTo) && steps.some(({ stage }) => stage.name === "active_space");
  const orbitals = forecast.whole?.orbitals ?? Infinity;
  return { orbitals, activeOrbitals: hasSpace ? (forecast.active?.orbitals ?? orbitals) : 0 };
}

export function plannedEvent(workflow: Workflow, upTo: StageName | undefined): RunEvent & { kind: "planned" } {
  const stages = workflow
    .point(0)
    .steps.filter(({ occurrence }) => occurrence === 0)
    .map(({ stage, configuration, line }) => ({ name: stage.name, choice: configuration.choice, line }));
  const inner = takenOver(stages);
  return {
    kind: "planned",
    name: workflow.name ?? "",
    stages: stages.filter((stage) => runsBy(stage.name, upTo) && !inner.includes(stage)),
    points: Array.from({ length: workflow.pointCount }, (_, point) => workflow.variablesAt(point)),
  };
}
