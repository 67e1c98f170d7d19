import { basename } from "node:path";
import { CheckpointStore } from "../checkpoints/store";
import { faultOf } from "../faults";
import { readInput } from "../files";
import { circuitView, loadPoint, pointEvents } from "../inspection";
import { exportText } from "../workers/ports";
import type { Task } from "./tasks";

function refusal(error: unknown): { problem: string } {
  return { problem: faultOf(error).problem.message };
}

/** Null when the point's checkpoints are gone, or do not hold what is asked for. */
export async function answer({ cache, keys, question }: Task & { kind: "inspect" }): Promise<unknown> {
  const stored = loadPoint(new CheckpointStore(cache), keys);
  if (!stored) return null;
  switch (question.kind) {
    case "point":
      return pointEvents(stored, question.point, question.timings);
    case "circuit":
      return circuitView(stored, question.id);
    case "orbitals":
      return (await import("../../stages/orbital-views")).orbitalsView(stored.products, question.source);
    case "volume":
      return (await import("../../stages/orbital-views")).orbitalVolume(
        stored.products,
        question.source,
        question.field,
      );
    case "export":
      return exportText(question.format, stored.products).then((text) => ({ text }), refusal);
  }
}

export async function circuitOfFile({ path, text }: Task & { kind: "circuit-file" }): Promise<unknown> {
  const { circuitFileView } = await import("../../formats/circuits/read");
  try {
    return { circuit: circuitFileView(basename(path), text === undefined ? readInput(path) : Buffer.from(text)) };
  } catch (error) {
    return refusal(error);
  }
}
