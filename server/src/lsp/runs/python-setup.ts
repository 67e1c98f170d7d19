import type { CancellationToken } from "vscode-languageserver";
import type { Requests } from "../../protocol/messages";
import { faultOf } from "../../runner/faults";
import { availableWorkers, environmentFolder, WORKER_PACKAGES } from "../../runner/python/environment";
import { installWorkers, workersToInstall } from "../../runner/python/setup";

export function pythonPlan(): Requests["molgate/pythonPlan"]["result"] {
  const packages = workersToInstall(availableWorkers()).flatMap((worker) => WORKER_PACKAGES[worker].pins);
  return { folder: environmentFolder(), packages };
}

export async function setUpPython(
  trusted: boolean,
  log: (line: string) => void,
  token: CancellationToken,
): Promise<Requests["molgate/setUpPython"]["result"]> {
  if (!trusted) return { problem: "Python starts only in a trusted workspace." };
  const stop = new AbortController();
  token.onCancellationRequested(() => stop.abort());
  try {
    await installWorkers(workersToInstall(availableWorkers()), log, { signal: stop.signal });
    return {};
  } catch (error) {
    return { problem: faultOf(error).problem.message };
  }
}
