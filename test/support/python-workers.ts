import { pythonChecker } from "../../server/src/runner/python/interpreter";
import type { PythonWorker } from "../../server/src/stages/framework/python";
import { requireTool } from "./outside-tools";

export function requireWorker(context: Mocha.Context, worker: PythonWorker) {
  const problem = pythonChecker({ trusted: true })(worker);
  requireTool(context, problem === undefined, problem?.message ?? "");
}

/** Skips a test whose workflow turned out to need a worker that is not set up. */
export function requireWorkersOf(context: Mocha.Context, errors: readonly { code: string; message: string }[]) {
  const missing = errors.find(({ code }) => code === "python-worker-missing");
  requireTool(context, missing === undefined, missing?.message ?? "");
}
