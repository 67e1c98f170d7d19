// Answers questions about a point that has run, from its checkpoints alone. Nothing is computed again.
import type { CircuitView } from "../protocol/circuit-view";
import type { RunEvent } from "../protocol/events";
import type { Sections, StageTiming } from "../protocol/result";
import type { StageName } from "../protocol/stage-names";
import type { Presentation } from "../stages/framework/stage";
import type { Products } from "../stages/products";
import { findStage } from "../stages/registry";
import type { Checkpoint } from "./checkpoints/stage-slot";
import type { CheckpointStore } from "./checkpoints/store";
import type { CheckpointKeys } from "./jobs";
import { finishedEvent, mergeSections } from "./presentation";
import { type Trace, traceEvents } from "./stage-monitor";

export interface StoredPoint {
  /** In the order in which they ran. */
  readonly products: Partial<Products>;
  readonly traces: Partial<Record<StageName, Trace>>;
}

/** Undefined if any of its checkpoints is gone. */
export function loadPoint(store: CheckpointStore, keys: CheckpointKeys): StoredPoint | undefined {
  const products: Record<string, unknown> = {};
  const traces: Record<string, Trace> = {};
  for (const [name, key] of Object.entries(keys)) {
    const lookup = store.get<Checkpoint>(key);
    if (!lookup.found) return undefined;
    products[name] = lookup.value.product;
    traces[name] = lookup.value.trace;
  }
  return { products, traces };
}

/** Presents a stage with just the products that came before it, as its run did. */
async function present({ products }: StoredPoint, name: StageName): Promise<Presentation> {
  const stage = findStage(name);
  if (!stage) throw new Error(`there is no stage ${name}`);
  const entries = Object.entries(products);
  const earlier = Object.fromEntries(entries.slice(0, Object.keys(products).indexOf(name)));
  return stage.present(products[name] as never, earlier);
}

export async function pointEvents(
  stored: StoredPoint,
  point: number,
  timings: readonly StageTiming[],
): Promise<RunEvent[]> {
  const events: RunEvent[] = [];
  let sections: Sections = {};
  for (const timing of timings) {
    const presentation = await present(stored, timing.name);
    sections = mergeSections(sections, presentation);
    events.push(...traceEvents(point, timing.name, stored.traces[timing.name] ?? {}));
    events.push(finishedEvent({ point, timing, sections }, presentation, true));
  }
  return events;
}

/** Of two circuits with one id, the later stage's counts. */
export async function circuitView(stored: StoredPoint, id: string): Promise<CircuitView | null> {
  for (const name of Object.keys(stored.products).toReversed() as StageName[]) {
    const circuit = (await present(stored, name)).circuits?.find((candidate) => candidate.id === id);
    if (circuit) return circuit.view();
  }
  return null;
}
