import type { Place } from "../../support/problem";
import type { CheckContext } from "./contexts";

/** The optional Python workers, each named for the package that it needs. */
export type PythonWorker = "pyscf" | "pytket";

/** For the check of a stage whose run will call `context.python`: an error at `at` if that cannot work. */
export function requirePython(context: CheckContext, worker: PythonWorker, at?: Place): void {
  const problem = context.pythonProblem?.(worker);
  if (problem) context.error({ ...problem, at });
}
