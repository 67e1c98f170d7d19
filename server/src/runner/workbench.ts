import { STAGES } from "../stages/registry";
import { CheckpointStore } from "./checkpoints/store";
import { workflowFiles } from "./files";
import type { Listener, RunSettings } from "./jobs";
import type { CarryExchange } from "./scan/neighbours";
import type { Workbench } from "./stage-run";

/** Readies this thread to run points. */
export async function openWorkbench(
  settings: RunSettings,
  carries: CarryExchange,
  listener: Listener,
): Promise<Workbench> {
  const { setThreadCount } = await import("../numerics/runtime/thread-pool");
  setThreadCount(settings.threads);
  const store = settings.cache && new CheckpointStore(settings.cache);
  return { settings, stages: STAGES, files: workflowFiles(settings.scope), store, carries, listener };
}
