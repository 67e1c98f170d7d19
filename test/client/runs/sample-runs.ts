import { applyEvent, newRun, type PointState, type Run } from "../../../client/src/runs/run-state";
import type { RunEvent } from "../../../server/src/protocol/events";
import type { Sections } from "../../../server/src/protocol/result";
import type { StageName } from "../../../server/src/protocol/stage-names";

export function runOf(points: PointState["variables"][], events: RunEvent[] = []): Run {
  const run = newRun({ id: "run", uri: "untitled:a", fileName: "a", text: "", startedAt: 0 });
  const stages = [
    { name: "scf", choice: "rhf" },
    { name: "algorithm", choice: "vqe" },
  ] as const;
  applyEvent(run, { kind: "planned", name: "h2", stages: [...stages], points }, 0);
  events.forEach((event, second) => applyEvent(run, event, 1000 * second));
  return run;
}

export function sectionsOf(scf: number, casci?: number, value?: number, error = 0): Sections {
  return {
    scf: { energy: scf, converged: true, dipole: 0, spin_squared: 0 },
    ...(casci !== undefined && { classical: { casci } }),
    ...(value !== undefined && { energy: { value, error, electrons: 2, spin_squared: 0 } }),
  } as Sections;
}

export function stageFinished(point: number, name: StageName, sections: Sections): RunEvent {
  const timing = { name, seconds: 0.5, cached: false };
  return { kind: "stage-finished", point, timing, headline: `${name} done`, sections, exhibits: [], circuits: [] };
}

export function pointDone(point: number, sections: Sections): RunEvent[] {
  return [
    stageFinished(point, "algorithm", sections),
    { kind: "point-finished", point, status: "done", diagnostics: [] },
  ];
}
