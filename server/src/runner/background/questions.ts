import { CheckpointStore } from "../checkpoints/store";
import { circuitView, loadPoint, pointEvents } from "../inspection";
import type { Task } from "./tasks";

/** Null when the point's checkpoints are gone, or do not hold what is asked for. */
export async function answer({ cache, keys, question }: Task & { kind: "inspect" }): Promise<unknown> {
  const stored = loadPoint(new CheckpointStore(cache), keys);
  if (!stored) return null;
  switch (question.kind) {
    case "point":
      return pointEvents(stored, question.point, question.timings);
    case "circuit":
      return circuitView(stored, question.id);
  }
}
