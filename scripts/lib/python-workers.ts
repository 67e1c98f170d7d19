import { availableWorkers } from "../../server/src/runner/python/environment";
import { installWorkers, workersToInstall } from "../../server/src/runner/python/setup";

/** Sets up the private environment, as `molgate setup python` does. It needs a build. False if it cannot be done. */
export async function setUpPythonWorkers(): Promise<boolean> {
  const workers = workersToInstall(availableWorkers());
  try {
    if (workers.length > 0) await installWorkers(workers, (line) => process.stdout.write(`${line}\n`));
    return true;
  } catch (error) {
    console.log((error as Error).message);
    return false;
  }
}
