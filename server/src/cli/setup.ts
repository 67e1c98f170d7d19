import { runnerProblem } from "../runner/faults";
import { availableWorkers, environmentFolder, WORKER_PACKAGES } from "../runner/python/environment";
import { installWorkers, workersToInstall } from "../runner/python/setup";
import type { PythonWorker } from "../stages/framework/python";
import { InputError } from "../support/errors";
import { agrees } from "./prompt";

export interface SetupOptions {
  readonly yes?: boolean;
  readonly only?: PythonWorker;
  readonly python?: string;
}

export async function setupCommand({ yes, only, python }: SetupOptions): Promise<void> {
  const workers = workersToInstall(only ? [only] : availableWorkers());
  if (workers.length > 0) {
    const pins = workers.flatMap((worker) => WORKER_PACKAGES[worker].pins).join(", ");
    process.stderr.write(`This downloads ${pins}, and what they need, into ${environmentFolder()}.\n`);
    if (!yes && !(await agrees("Go on?"))) {
      throw new InputError(runnerProblem("command-line", "Nothing was installed. To agree in advance, add --yes."));
    }
    await installWorkers(workers, (line) => process.stderr.write(`${line}\n`), { base: python });
  }
  process.stdout.write(`The Python workers are set up in ${environmentFolder()}.\n`);
}
