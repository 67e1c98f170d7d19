import { CheckpointStore } from "./checkpoints/store";
import { workflowFiles } from "./files";
import type { Listener, RunSettings } from "./jobs";
import type { CarryExchange } from "./scan/neighbours";
import type { Workbench } from "./stage-run";
import { stagesWithWorkers } from "./workers/discovery";

/** Readies this thread to run points. */
export async function openWorkbench(
  settings: RunSettings,
  carries: CarryExchange,
  listener: Listener,
): Promise<Workbench> {
  const { setThreadCount } = await import("../numerics/runtime/thread-pool");
  setThreadCount(settings.threads);
  const store = settings.cache && new CheckpointStore(settings.cache);
  const files = workflowFiles(settings.scope);
  return { settings, stages: stagesWithWorkers(files), files, store, carries, listener };
}
