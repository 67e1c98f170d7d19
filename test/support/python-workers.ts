import { pythonChecker } from "../../server/src/runner/python/interpreter";
import type { PythonWorker } from "../../server/src/stages/framework/python";
import { requireTool } from "./outside-tools";

export function requireWorker(context: Mocha.Context, worker: PythonWorker) {
  const problem = pythonChecker({ trusted: true })(worker);
  requireTool(context, problem === undefined, problem?.message ?? "");
}
