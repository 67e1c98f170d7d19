import type { RunEvent } from "../protocol/events";
import type { Sections, StageTiming } from "../protocol/result";
import type { Presentation } from "../stages/framework/stage";

function assertFinite(value: unknown, path: string): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${path} came out as ${value}`);
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value)) assertFinite(inner, `${path}.${key}`);
}

/** Field by field. A number that is not finite is a fault, never a result. */
export function mergeSections(earlier: Sections, { sections }: Presentation): Sections {
  const merged: Record<string, object | undefined> = { ...earlier };
  for (const [name, section] of Object.entries(sections) as [string, object | undefined][]) {
    if (!section) continue;
    assertFinite(section, name);
    const fields = Object.entries(section).filter(([, value]) => value !== undefined);
    merged[name] = { ...merged[name], ...Object.fromEntries(fields) };
  }
  return merged;
}

export function finishedEvent(
  head: { point: number; timing: StageTiming; sections: Sections },
  { headline, exhibits, circuits = [] }: Presentation,
  withExhibits: boolean,
): RunEvent {
  return {
    kind: "stage-finished",
    ...head,
    headline,
    exhibits: (withExhibits ? exhibits?.() : undefined) ?? [],
    circuits: circuits.map(({ id, title }) => ({ id, title })),
  };
}
