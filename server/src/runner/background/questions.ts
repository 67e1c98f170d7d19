import { basename } from "node:path";
import { type CircuitView, packCircuit } from "../../protocol/circuit-view";
import type { RunContext } from "../../stages/framework/contexts";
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
      return circuitView(stored, question.id).then((circuit) => circuit && packCircuit(circuit));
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

async function viewOfFile({ path, text, python: settings }: Task & { kind: "circuit-file" }): Promise<CircuitView> {
  const [name, bytes] = [basename(path), text === undefined ? readInput(path) : Buffer.from(text)];
  const { pythonFormatOf, readWithPython } = await import("../../stages/pytket/exchange");
  if (!pythonFormatOf(name, bytes)) return (await import("../../formats/circuits/read")).circuitFileView(name, bytes);
  const { callPython } = await import("../python/call");
  const silence = { progress() {}, log() {}, warn() {} };
  const python: RunContext["python"] = (worker, call, inputs) => callPython(worker, call, inputs, settings, silence);
  const circuit = await readWithPython(name, bytes, { python });
  return (await import("../../quantum/circuit/view")).circuitView(circuit, { id: "file", title: name });
}

export function circuitOfFile(task: Task & { kind: "circuit-file" }): Promise<unknown> {
  return viewOfFile(task).then((circuit) => ({ circuit: packCircuit(circuit) }), refusal);
}
